import { and, eq, isNull, sql, type SQL } from 'drizzle-orm'
import type { Page } from '#shared/schemas/common'
import type { FaultRequest, RequestQuery } from '#shared/schemas/requests'
import { titleOf } from '#shared/tasks/title-of'
import { createComment } from '#server/features/documents/comments/save-comments'
import { startStopFor } from '#server/features/maintenance/stops/downtimes'
import { createTask } from '#server/features/maintenance/tasks/save-tasks'
import type { Actor } from '#server/features/records/access/actor'
import { visibleTasks } from '#server/features/records/access/find-records'
import { placeIsVisible } from '#server/features/records/access/site-limits'
import { moveToTrash } from '#server/features/records/history/move-to-trash'
import { recordChange } from '#server/features/records/history/record-change'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { nameIn, subquery } from '#server/platform/database/subquery'
import { documents, items, links, requests, tasks } from '#server/platform/database/tables'
import { found, invalid, refusal } from '#server/platform/errors'

const { id, version, createdAt, updatedAt, description, stopped, status, machineId, taskId } = requests
const machineName = sql<string>`${nameIn(items, machineId)}`
const criticality = subquery(
  sql<
    FaultRequest['criticality']
  >`(select ${items.criticality} from ${items} where ${items.id} = ${machineId})`,
)
const requestColumns = {
  ...{
    id,
    version,
    createdAt,
    updatedAt,
    description,
    stopped,
    status,
    machineId,
    machineName,
    criticality,
    taskId,
  },
  reporterName: requests.reporterText,
  linkId: subquery(
    sql<
      string | null
    >`(select ${links.id} from ${links} where ${links.id} = ${requests.linkId} and ${links.trashId} is null)`,
  ),
  photoIds: subquery(sql<string[]>`to_json(array(
    select ${documents.id} from ${documents} where ${documents.ownerId} = ${id} and ${documents.trashId} is null order by ${documents.position}))`),
}

export function visibleRequests(actor: Actor): SQL | undefined {
  return and(isNull(requests.trashId), placeIsVisible(actor, machineId))
}

/** By default, those that wait come first: by stop and criticality, the newest first. */
export function listRequests(actor: Actor, query: RequestQuery): Promise<Page<FaultRequest>> {
  const condition = and(
    visibleRequests(actor),
    query.machineId ? eq(machineId, query.machineId) : undefined,
    query.status && eq(status, query.status),
    matchesColumns([description, requests.reporterText], query.q),
  )
  const order = query.sort
    ? ordering(query.sort, { name: machineName, createdAt }, id)
    : [sql`${status} <> 'pending'`, sql`not ${stopped}`, criticality, sql`${createdAt} desc`]
  return paginate(
    query,
    db()
      .select(requestColumns)
      .from(requests)
      .where(condition)
      .orderBy(...order),
    { from: requests, where: condition },
  )
}

export async function readRequest(actor: Actor, requestId: string): Promise<FaultRequest> {
  return found(
    await db()
      .select(requestColumns)
      .from(requests)
      .where(and(eq(id, requestId), visibleRequests(actor))),
  )
}

/** `settle` gives the task that the request goes to, if any. Its photos and its stop follow it there. */
function settleRequest(
  actor: Actor,
  requestId: string,
  verb: 'accept' | 'join' | 'decline',
  settle: (request: FaultRequest) => Promise<string | null>,
): Promise<FaultRequest> {
  return recordChange(actor, `request.${verb}`, async () => {
    await db()
      .select()
      .from(requests)
      .where(and(eq(id, requestId), visibleRequests(actor)))
      .for('no key update')
    const request = await readRequest(actor, requestId)
    if (request.status !== 'pending') throw refusal('conflict', 'requestSettled')
    const settledAs = await settle(request)
    if (settledAs) {
      await db()
        .update(documents)
        .set({ requestId: null, taskId: settledAs })
        .where(and(eq(documents.ownerId, requestId), isNull(documents.trashId)))
      if (request.stopped)
        await startStopFor(
          actor,
          { id: settledAs, machineId: request.machineId, type: 'fault' },
          request.createdAt,
        )
    }
    const statuses = { accept: 'accepted', join: 'joined', decline: 'declined' } as const
    await db().update(requests).set({ status: statuses[verb], taskId: settledAs }).where(eq(id, requestId))
    return readRequest(actor, requestId)
  })
}

/** The fault is dated when it was reported, and keeps the reporter's name. */
export function acceptRequest(actor: Actor, requestId: string): Promise<FaultRequest> {
  return settleRequest(actor, requestId, 'accept', async (request) => {
    const title = titleOf(request.description)
    const details = title === request.description ? null : request.description
    const task = await createTask(actor, {
      title,
      description: details,
      type: 'fault',
      machineId: request.machineId,
      linkId: request.linkId,
    })
    await db()
      .update(tasks)
      .set({ createdBy: null, reporterText: request.reporterName, createdAt: request.createdAt })
      .where(eq(tasks.id, task.id))
    return task.id
  })
}

export function joinRequest(actor: Actor, requestId: string, openTaskId: string): Promise<FaultRequest> {
  return settleRequest(actor, requestId, 'join', async (request) => {
    const [task] = await db()
      .select()
      .from(tasks)
      .where(and(eq(tasks.id, openTaskId), visibleTasks(actor)))
      .for('no key update')
    if (!task || task.status === 'done' || task.machineId !== request.machineId)
      throw invalid('taskId', 'notAnOpenTaskThere')
    const content = [request.description, request.reporterName].filter(Boolean).join('\n— ')
    await createComment(actor, { content, entityType: 'task', entityId: task.id }, [])
    return task.id
  })
}

/** Its photos go to the trash, so that strangers cannot fill the storage for good. */
export function declineRequest(actor: Actor, requestId: string): Promise<FaultRequest> {
  return settleRequest(actor, requestId, 'decline', async ({ machineId: ownerId }) => {
    for (const photo of await db()
      .select()
      .from(documents)
      .where(and(eq(documents.ownerId, requestId), isNull(documents.trashId))))
      await moveToTrash(actor, { id: photo.id, type: 'document', name: photo.name, ownerId }, [
        [documents, eq(documents.id, photo.id)],
      ])
    return null
  })
}
