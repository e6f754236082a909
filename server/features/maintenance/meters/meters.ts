import { and, eq, getTableColumns, isNull, sql, type SQL } from 'drizzle-orm'
import { minBy, omit } from 'es-toolkit'
import type { Page } from '#shared/schemas/common'
import type { CreateMeter, Meter, MeterQuery, UpdateMeter } from '#shared/schemas/meters'
import { dueTotal, estimateDay } from '#shared/tasks/meter-due'
import { advancePlans, onMachine } from '#server/features/maintenance/scheduling/advance-plans'
import { loadTargets } from '#server/features/maintenance/scheduling/load-targets'
import { dailyUse, lastReading } from '#server/features/maintenance/scheduling/meter-state'
import { readToday } from '#server/features/plant/sites/site-days'
import type { Actor } from '#server/features/records/access/actor'
import { assertMachines } from '#server/features/records/access/find-records'
import { placeIsVisible } from '#server/features/records/access/site-limits'
import { moveToTrash } from '#server/features/records/history/move-to-trash'
import { assertFresh, recordChange } from '#server/features/records/history/record-change'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { nameIn, subquery } from '#server/platform/database/subquery'
import { items, meters, NOW, plans } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'

export type MeterRow = typeof meters.$inferSelect

const latest = (column: 'value' | 'total' | 'at'): SQL<string | null> =>
  subquery(sql`(select ${sql.identifier(column)} from ${lastReading(meters.id)} latest)`)

const meterColumns = {
  ...omit(getTableColumns(meters), ['trashId', 'lastCorrection']),
  machineName: sql<string>`${nameIn(items, meters.machineId)}`,
  value: latest('value'),
  total: latest('total'),
  readAt: latest('at'),
  perDay: sql<number | null>`case when ${meters.kind} = 'counter' then ${dailyUse(meters.id)} end`,
}

export function visibleMeters(actor: Actor): SQL | undefined {
  return and(isNull(meters.trashId), placeIsVisible(actor, meters.machineId))
}

export async function listMeters(actor: Actor, query: MeterQuery): Promise<Page<Meter>> {
  const { name, createdAt } = meters
  const condition = and(
    visibleMeters(actor),
    query.machineId ? eq(meters.machineId, query.machineId) : undefined,
    matchesColumns([name], query.q),
  )
  const order = ordering(query.sort ?? 'name', { name, createdAt }, meters.id)
  const page = await paginate(
    query,
    db()
      .select(meterColumns)
      .from(meters)
      .where(condition)
      .orderBy(...order),
    { from: meters, where: condition },
  )
  return { ...page, items: await withNextDue(page.items) }
}

export async function readMeter(actor: Actor, id: string): Promise<Meter> {
  return found(
    await withNextDue(
      await db()
        .select(meterColumns)
        .from(meters)
        .where(and(eq(meters.id, id), visibleMeters(actor))),
    ),
  )
}

/** The meters of machines that the caller has found to be visible. */
export async function metersOf(machineIds: string[]): Promise<Meter[]> {
  return withNextDue(
    await db()
      .select(meterColumns)
      .from(meters)
      .where(and(anyOf(meters.machineId, machineIds), isNull(meters.trashId)))
      .orderBy(meters.name, meters.id),
  )
}

async function withNextDue(rows: Omit<Meter, 'nextDue'>[]): Promise<Meter[]> {
  if (rows.length === 0) return []
  const onTheirMachines = anyOf(
    sql`reach.machine_id`,
    rows.map(({ machineId }) => machineId),
  )
  const [targets, days] = await Promise.all([
    loadTargets(sql`${onTheirMachines} and ${plans.meterName} is not null and ${plans.pausedAt} is null`),
    readToday(),
  ])
  const dues = targets.flatMap(({ plan, meter, progress, siteId }) => {
    if (!plan.meterEvery || !progress?.baseAt || !meter?.baseTotal || !meter.total || !meter.readAt) return []
    const total = dueTotal(meter.baseTotal, plan.meterEvery, progress.intervals)
    const estimatedDate = estimateDay(
      total,
      { total: meter.total, day: days.calendarOf(siteId).dayOf(meter.readAt) },
      meter.perDay,
    )
    return { meterId: meter.id, due: { planId: plan.id, title: plan.title, total, estimatedDate } }
  })
  return rows.map((row) => ({
    ...row,
    nextDue:
      minBy(
        dues.filter(({ meterId }) => meterId === row.id),
        ({ due }) => Number(due.total),
      )?.due ?? null,
  }))
}

/** Readings of one meter are written one at a time, under this lock. */
export async function lockMeter(actor: Actor, id: string): Promise<MeterRow> {
  return found(
    await db()
      .select()
      .from(meters)
      .where(and(eq(meters.id, id), visibleMeters(actor)))
      .for('no key update'),
  )
}

export function createMeter(actor: Actor, input: CreateMeter): Promise<Meter> {
  return recordChange(actor, 'meter.create', async () => {
    await assertMachines(actor, 'machineId', [input.machineId])
    return readMeter(actor, found(await db().insert(meters).values(input).returning()).id)
  })
}

export function updateMeter(actor: Actor, id: string, { version, ...input }: UpdateMeter): Promise<Meter> {
  return recordChange(actor, 'meter.update', async () => {
    const meter = await lockMeter(actor, id)
    assertFresh(meter, version)
    await db()
      .update(meters)
      .set({ ...input, updatedAt: NOW })
      .where(eq(meters.id, id))
    await advancePlans(onMachine(meter.machineId))
    return readMeter(actor, id)
  })
}

export function deleteMeter(actor: Actor, id: string): Promise<void> {
  return recordChange(actor, 'meter.delete', async () => {
    const { name, machineId } = await lockMeter(actor, id)
    await moveToTrash(actor, { id, type: 'meter', name, ownerId: machineId }, [[meters, eq(meters.id, id)]])
  })
}
