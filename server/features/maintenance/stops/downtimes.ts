import { and, eq, getTableColumns, isNull, sql, type SQL } from 'drizzle-orm'
import { omit } from 'es-toolkit'
import type { Page } from '#shared/schemas/common'
import type { CreateDowntime, Downtime, DowntimeQuery, UpdateDowntime } from '#shared/schemas/downtimes'
import { assertRole, type Actor } from '#server/features/records/access/actor'
import { assertMachines } from '#server/features/records/access/find-records'
import { placeIsVisible } from '#server/features/records/access/site-limits'
import { moveToTrash } from '#server/features/records/history/move-to-trash'
import { assertFresh, recordChange } from '#server/features/records/history/record-change'
import { timeDone } from '#server/features/records/history/time-done'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { nameIn, subquery } from '#server/platform/database/subquery'
import { downtimes, IS_ONGOING, items, NOW, tasks } from '#server/platform/database/tables'
import { found, invalid } from '#server/platform/errors'

const machineName = nameIn(items, downtimes.machineId)
const ofLiveTask = (column: SQL): SQL<string | null> =>
  subquery(
    sql`(select ${column} from ${tasks} where ${tasks.id} = ${downtimes.taskId} and ${tasks.machineId} = ${downtimes.machineId} and ${tasks.trashId} is null)`,
  )

const downtimeColumns = {
  ...omit(getTableColumns(downtimes), ['trashId', 'createdBy']),
  machineName: sql<string>`${machineName}`,
  taskId: ofLiveTask(sql`${tasks.id}`),
  taskTitle: ofLiveTask(sql`${tasks.title}`),
  createdById: downtimes.createdBy,
}

function visibleDowntimes(actor: Actor): SQL | undefined {
  return and(isNull(downtimes.trashId), placeIsVisible(actor, downtimes.machineId))
}

export function listDowntimes(actor: Actor, query: DowntimeQuery): Promise<Page<Downtime>> {
  const { startedAt, endedAt, createdAt } = downtimes
  const condition = and(
    visibleDowntimes(actor),
    query.machineId ? eq(downtimes.machineId, query.machineId) : undefined,
    query.taskId ? eq(downtimes.taskId, query.taskId) : undefined,
    query.open === undefined ? undefined : query.open ? IS_ONGOING : sql`not ${IS_ONGOING}`,
    matchesColumns([downtimes.note, machineName], query.q),
  )
  const order = ordering(
    query.sort ?? '-startedAt',
    { name: machineName, startedAt, endedAt, createdAt },
    downtimes.id,
  )
  return paginate(
    query,
    db()
      .select(downtimeColumns)
      .from(downtimes)
      .where(condition)
      .orderBy(...order),
    { from: downtimes, where: condition },
  )
}

export async function readDowntime(actor: Actor, id: string): Promise<Downtime> {
  return found(
    await db()
      .select(downtimeColumns)
      .from(downtimes)
      .where(and(eq(downtimes.id, id), visibleDowntimes(actor))),
  )
}

/** The stops that are going on, of machines that the caller has found to be visible. */
export function ongoingStopsOf(machineIds: string[]): Promise<Downtime[]> {
  return db()
    .select(downtimeColumns)
    .from(downtimes)
    .where(and(anyOf(downtimes.machineId, machineIds), IS_ONGOING))
    .orderBy(downtimes.startedAt, downtimes.id)
}

function assertEndsAfterStart({ startedAt, endedAt }: Pick<CreateDowntime, 'startedAt' | 'endedAt'>): void {
  if (endedAt && endedAt < startedAt) throw invalid('endedAt', 'endsBeforeStart')
}

export function createDowntime(actor: Actor, input: CreateDowntime): Promise<Downtime> {
  assertEndsAfterStart(input)
  return recordChange(actor, 'downtime.create', async () => {
    await assertMachines(actor, 'machineId', [input.machineId])
    const { id } = found(
      await db()
        .insert(downtimes)
        .values({ ...input, createdBy: actor.id })
        .returning(),
    )
    return readDowntime(actor, id)
  })
}

async function lockDowntime(actor: Actor, id: string): Promise<typeof downtimes.$inferSelect> {
  return found(
    await db()
      .select()
      .from(downtimes)
      .where(and(eq(downtimes.id, id), visibleDowntimes(actor)))
      .for('no key update'),
  )
}

export function updateDowntime(
  actor: Actor,
  id: string,
  { version, ended, ...input }: UpdateDowntime,
): Promise<Downtime> {
  return recordChange(actor, 'downtime.update', async () => {
    const before = await lockDowntime(actor, id)
    assertFresh(before, version)
    assertEndsAfterStart({ ...before, ...input })
    await db()
      .update(downtimes)
      .set({ ...input, updatedAt: NOW })
      .where(eq(downtimes.id, id))
    if (ended) await endStops(eq(downtimes.id, id))
    return readDowntime(actor, id)
  })
}

export function deleteDowntime(actor: Actor, id: string): Promise<void> {
  return recordChange(actor, 'downtime.delete', async () => {
    if ((await lockDowntime(actor, id)).createdBy !== actor.id) assertRole(actor, 'manager')
    const { machineId, machineName: name, startedAt } = await readDowntime(actor, id)
    await moveToTrash(
      actor,
      { id, type: 'downtime', name: `${name}, ${startedAt.slice(0, 10)}`, ownerId: machineId },
      [[downtimes, eq(downtimes.id, id)]],
    )
  })
}

/** For a task that said its machine was stopped, where it was not, or where another task already said so. */
export async function deleteStopsOf(actor: Actor, taskId: string): Promise<void> {
  const stops = await db()
    .select({ id: downtimes.id })
    .from(downtimes)
    .where(and(eq(downtimes.taskId, taskId), isNull(downtimes.trashId)))
  for (const { id } of stops) await deleteDowntime(actor, id)
}

/** Ends, now, those of the stops that have no end or a later one. */
export async function endStops(which: SQL): Promise<void> {
  await db()
    .update(downtimes)
    .set({ endedAt: sql`greatest(${downtimes.startedAt}, ${timeDone()})` })
    .where(and(which, IS_ONGOING))
}

/** Records that a task's machine is stopped, unless the task already says so. */
export async function startStopFor(
  actor: Actor,
  { id: taskId, machineId, type }: Pick<typeof tasks.$inferSelect, 'id' | 'machineId' | 'type'>,
  startedAt?: string,
): Promise<void> {
  if (!machineId) throw invalid('stopped', 'stopNeedsMachine')
  if ((await db().$count(downtimes, and(eq(downtimes.taskId, taskId), IS_ONGOING))) > 0) return
  await db()
    .insert(downtimes)
    .values({
      machineId,
      taskId,
      startedAt: startedAt ?? timeDone(),
      planned: type === 'planned',
      createdBy: actor.id,
    })
}
