import { and, eq, ne, or, sql } from 'drizzle-orm'
import { difference } from 'es-toolkit'
import type { NoticeKind } from '#shared/notices'
import type { EventType } from '#shared/records/kinds'
import type { User } from '#shared/schemas/accounts'
import type { StoredEvent } from '#shared/schemas/events'
import { findMentions } from '#shared/text/find-mentions'
import { unpacked } from '#server/features/records/history/packs'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { changeEntries, changes, stockLevels, tasks } from '#server/platform/database/tables'
import type { Draft } from './notify'

const { before, after } = changeEntries

/** Who is to be told of one action, given all of its events. Each person gets at most one draft of a kind. */
export async function draftsOfAction(events: StoredEvent[], people: User[]): Promise<Draft[]> {
  if (!events[0]) return []
  const { changeId, actorId } = events[0]
  const eventsOf = (...types: EventType[]): StoredEvent[] => events.filter(({ type }) => types.includes(type))
  const idsOf = (type: EventType): string[] => eventsOf(type).flatMap(({ recordId }) => recordId ?? [])

  // A large action has one event for all its rows, so assignments are read from its history.
  const assigned =
    eventsOf('task.assigned', 'plant.changed', 'import.committed').length > 0
      ? await assignments(changeId)
      : []
  const mentioned =
    eventsOf('comment.created', 'comment.updated').length > 0 ? await mentions(changeId, people) : []
  const faults = await newFaults(changeId, idsOf('task.created'))
  const shelves = await shelvesOf(eventsOf('stock.low'))

  return people.flatMap((user) => {
    const own = (found: Addressed[]): string[] =>
      found.filter(({ userId }) => userId === user.id).map(({ id }) => id)
    const ownTasks = own(assigned)
    const records: [NoticeKind, string[]][] = [
      ['assigned', ownTasks],
      ['mentioned', own(mentioned)],
      ['fault', difference(faults, ownTasks)],
      ['request', idsOf('request.created')],
      ['lowStock', shelves],
      ['imported', ownTasks.length > 0 ? [] : idsOf('import.committed')],
      ['backupFailed', eventsOf('backup.failed').map(() => changeId)],
    ]
    return records
      .filter(([, ids]) => ids.length > 0)
      .map(([kind, recordIds]) => ({ user, kind, recordIds, actorId }))
  })
}

type Addressed = { id: string; userId: string }

/** The tasks that the action gave to someone, who still has them to do. */
function assignments(changeId: string): Promise<Addressed[]> {
  return db().execute<Addressed>(sql`
    select distinct ${tasks.id}, ${tasks.assigneeId} as "userId"
    from ${unpacked(and(eq(changeEntries.changeId, changeId), eq(changeEntries.tableName, 'tasks')))}
    join ${tasks} on ${tasks.id} = ${changeEntries.rowId}
    where ${tasks.status} <> 'done' and ${after} ->> 'assignee_id' = ${tasks.assigneeId}::text
      and ${after} ->> 'assignee_id' is distinct from ${before} ->> 'assignee_id'`)
}

/** An edit tells only those whom the comment did not name before. */
async function mentions(changeId: string, people: User[]): Promise<Addressed[]> {
  const written = await db()
    .select({
      id: changeEntries.rowId,
      was: sql<string>`coalesce(${before} ->> 'content', '')`,
      is: sql<string>`coalesce(${after} ->> 'content', '')`,
    })
    .from(changeEntries)
    .where(and(eq(changeEntries.changeId, changeId), eq(changeEntries.tableName, 'comments')))
  return written.flatMap(({ id, was, is }) =>
    difference(findMentions(is, people), findMentions(was, people)).map((userId) => ({ id, userId })),
  )
}

/** A fault that comes from a request is no news: everyone was told of the request. */
async function newFaults(changeId: string, taskIds: string[]): Promise<string[]> {
  if (taskIds.length === 0) return []
  const rows = await db()
    .select({ id: tasks.id })
    .from(tasks)
    .innerJoin(changes, and(eq(changes.id, changeId), ne(changes.action, 'request.accept')))
    .where(and(anyOf(tasks.id, taskIds), eq(tasks.type, 'fault'), ne(tasks.status, 'done')))
  return rows.map(({ id }) => id)
}

/** An event of stock names the item, and has the site for its owner. */
async function shelvesOf(events: StoredEvent[]): Promise<string[]> {
  if (events.length === 0) return []
  const rows = await db()
    .select({ id: stockLevels.id })
    .from(stockLevels)
    .where(
      or(
        ...events.map(
          ({ recordId, ownerId }) =>
            sql`(${stockLevels.itemId} = ${recordId} and ${stockLevels.siteId} = ${ownerId})`,
        ),
      ),
    )
  return rows.map(({ id }) => id)
}
