import { sql } from 'drizzle-orm'
import type { Actor } from '#server/features/records/access/actor'
import { assertWroteWithinSites } from '#server/features/records/access/written-rows'
import { writeEvents, type NewEvent } from '#server/features/records/events/write-events'
import { db, inDiscardedTransaction, inTransaction, isInTransaction } from '#server/platform/database/client'
import { takeLock } from '#server/platform/database/locks'
import { changes } from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'
import { atMostOnce } from './idempotency'

/** A subject and a verb, as history shows it: `piece.update`. */
export type Action = `${string}.${string}`

/** An action that has waited this long for a lock is told to try again. */
const LOCK_TIMEOUT = '3s'
const NO_TIMEOUT = '0'

/**
 * Runs one user action in one transaction, with its history and its events. Triggers write the history of each row that
 * it touches, and refuse a write made outside an action. An action started within another is part of that one.
 * It takes no global lock: another action waits for it only on a row that both lock.
 */
export function recordChange<T>(actor: Actor, action: Action, work: () => Promise<T>): Promise<T> {
  if (isInTransaction()) return work()
  return inTransaction(() => atMostOnce(() => runAction(actor, action, work)))
}

/**
 * As `recordChange`, for work that mostly writes no record, such as a meter reading. It leaves no action behind, unless it
 * calls `record` for the part that does.
 */
export function recordIfNeeded<T>(
  actor: Actor,
  work: (record: <Result>(action: Action, step: () => Promise<Result>) => Promise<Result>) => Promise<T>,
): Promise<T> {
  if (isInTransaction()) return work((_, step) => step())
  return inTransaction(() =>
    atMostOnce(async () => {
      await db().execute(sql`select set_config('lock_timeout', ${LOCK_TIMEOUT}, true)`)
      return work((action, step) => runAction(actor, action, step))
    }),
  )
}

/** As `recordChange`, for an action that relies on fields, skeletons, categories, suppliers or locations. */
export function recordItemChange<T>(actor: Actor, action: Action, work: () => Promise<T>): Promise<T> {
  return recordChange(actor, action, async () => {
    await takeLock('definitions', 'shared')
    return work()
  })
}

/** As `recordChange`, for an action that alters or deletes those. It and the item changes wait for each other. */
export function recordDefinitionChange<T>(actor: Actor, action: Action, work: () => Promise<T>): Promise<T> {
  return recordChange(actor, action, async () => {
    // The bulk lock comes first: while this waits for an import, it must not be queued on the definitions lock, where
    // item changes would pile up behind it.
    await takeLock('bulkWork', 'alone')
    await takeLock('definitions', 'alone')
    return work()
  })
}

/**
 * As `recordChange`, for an import or its undo. It runs in the background, so it waits as long as it must, and gives one
 * event. No definition changes meanwhile. It must lock the stored records that it writes.
 */
export function recordBulkChange<T>(
  actor: Actor,
  action: Action,
  event: NewEvent,
  work: () => Promise<T>,
): Promise<T> {
  const alone = async (): Promise<T> => {
    await takeLock('bulkWork', 'alone')
    return work()
  }
  return inTransaction(() => runAction(actor, action, alone, event))
}

/** Stores an event that changes no record, such as a failed backup. */
export function recordEvent(actor: Actor, event: NewEvent): Promise<void> {
  return inTransaction(() => runAction(actor, event.type, () => Promise.resolve(), event))
}

/** Runs `work` and rolls it back, only to refuse it if it would change another site. */
export async function assertWouldStayWithinSites(actor: Actor, work: () => Promise<unknown>): Promise<void> {
  if (actor.siteIds) await inDiscardedTransaction(() => runAction(actor, 'action.trial', work))
}

async function runAction<T>(
  actor: Actor,
  action: Action,
  work: () => Promise<T>,
  bulkEvent?: NewEvent,
): Promise<T> {
  await db().execute(sql`
    with change as (insert into ${changes} (action, actor_id) values (${action}, ${actor.id}) returning id)
    select set_config('millwright.change_id', id::text, true),
      set_config('lock_timeout', ${bulkEvent ? NO_TIMEOUT : LOCK_TIMEOUT}, true)
    from change`)
  const result = await work()
  await assertWroteWithinSites(actor)
  await writeEvents(bulkEvent)
  return result
}

/** Refuses a write that was based on an older version of the record. Lock the record first. */
export function assertFresh(record: { version: number }, version: number | undefined): void {
  if (version !== undefined && version !== record.version) throw refusal('stale', 'stale')
}
