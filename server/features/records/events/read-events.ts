import { and, eq, gt, isNull, lte, max, notInArray, or, sql, type SQL } from 'drizzle-orm'
import { EVENT_TYPES, kindOfType, SERVER_EVENTS } from '#shared/records/kinds'
import type { EventPage, EventQuery } from '#shared/schemas/events'
import type { Actor } from '#server/features/records/access/actor'
import { ownerIsVisible } from '#server/features/records/access/site-limits'
import { db } from '#server/platform/database/client'
import { changes, events } from '#server/platform/database/tables'

const ADMIN_EVENTS = [
  ...EVENT_TYPES.filter((type) => kindOfType(type.split('.')[0] ?? '')?.adminOnly),
  ...SERVER_EVENTS,
]

/** The position of the last event that is committed. No later commit gets a lower one. */
export async function currentCursor(): Promise<number> {
  const [last] = await db()
    .select({ position: max(events.position) })
    .from(events)
  return last?.position ?? 0
}

/** A subquery of the ids of the actions that were committed after a cursor. */
export function changesAfter(cursor: number): SQL {
  return sql`(select ${events.changeId} from ${events} where ${gt(events.position, cursor)})`
}

/** The events that the actor may see, in the order of their commits. */
export async function listEvents(actor: Actor, { after, limit }: EventQuery): Promise<EventPage> {
  const latest = await currentCursor()
  const { type, recordId, ownerId, changeId } = events
  const rows = await db()
    .select({
      position: sql`${events.position}`.mapWith(Number),
      ...{ type, recordId, ownerId, changeId, actorId: changes.actorId, createdAt: changes.createdAt },
    })
    .from(events)
    .innerJoin(changes, eq(changes.id, changeId))
    .where(
      and(
        gt(events.position, after ?? latest),
        lte(events.position, latest),
        or(isNull(ownerId), ownerIsVisible(actor, ownerId)),
        actor.role === 'admin' ? undefined : notInArray(type, ADMIN_EVENTS),
      ),
    )
    .orderBy(events.position)
    .limit(limit + 1)
  const items = rows.slice(0, limit)
  const hasMore = rows.length > limit
  return { items, hasMore, cursor: (hasMore && items.at(-1)?.position) || latest }
}
