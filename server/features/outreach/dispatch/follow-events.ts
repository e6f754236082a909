import { dropRightWhile } from 'es-toolkit'
import { draftsOfAction } from '#server/features/outreach/inbox/drafts-of-action'
import { notify } from '#server/features/outreach/inbox/notify'
import { queueDeliveries } from '#server/features/outreach/webhooks/deliveries'
import { readActiveUsers } from '#server/features/plant/accounts/read-users'
import { SYSTEM } from '#server/features/records/access/actor'
import { currentCursor, listEvents } from '#server/features/records/events/read-events'
import { db, inTransaction } from '#server/platform/database/client'
import { takeLock } from '#server/platform/database/locks'
import { eventCursor } from '#server/platform/database/tables'

/** More than one action can give, so that each round holds at least one action whole. */
const EVENTS_PER_ROUND = 3000

async function readPosition(): Promise<number> {
  const [cursor] = await db().select().from(eventCursor)
  return cursor?.position ?? 0
}

/**
 * Turns the events after the cursor into notices and deliveries, and says whether there were any. The cursor moves in
 * the same transaction, so each event is handled once, through restarts and with any number of servers.
 */
export async function followEvents(): Promise<boolean> {
  if ((await readPosition()) >= (await currentCursor())) return false
  return inTransaction(async () => {
    await takeLock('followEvents', 'alone')
    const { items, hasMore } = await listEvents(SYSTEM, {
      after: await readPosition(),
      limit: EVENTS_PER_ROUND,
    })
    const events = hasMore
      ? dropRightWhile(items, ({ changeId }) => changeId === items.at(-1)?.changeId)
      : items
    const position = events.at(-1)?.position
    if (position === undefined) return false

    const people = await readActiveUsers()
    for (const ofAction of Map.groupBy(events, ({ changeId }) => changeId).values())
      await notify(await draftsOfAction(ofAction, people))
    await queueDeliveries(events)
    await db()
      .insert(eventCursor)
      .values({ position })
      .onConflictDoUpdate({ target: eventCursor.id, set: { position } })
    return true
  })
}
