import { sql } from 'drizzle-orm'
import type { Actor } from '#server/features/records/access/actor'
import { assertWroteWithinSites } from '#server/features/records/access/written-rows'
import { db, inDiscardedTransaction, inTransaction, isInTransaction } from '#server/platform/database/client'
import { LOCKS } from '#server/platform/database/locks'
import { changes } from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'
import { atMostOnce } from './replay'

/** A subject and a verb, as history shows it: `piece.update`. */
export type Action = `${string}.${string}`

type Lock = 'pg_advisory_xact_lock' | 'pg_advisory_xact_lock_shared'

/**
 * Runs one user action in one transaction. Triggers write the history of each row that it touches, and
 * refuse a write made outside an action. An action started within another is part of that one.
 */
export function recordChange<T>(actor: Actor, action: Action, work: () => Promise<T>): Promise<T> {
  return commitAction(actor, action, 'pg_advisory_xact_lock_shared', work)
}

/**
 * As `recordChange`, for an action that alters what other actions rely on: fields, categories, sites.
 * It waits for the changes under way and holds new ones back, so neither sees the other half done.
 */
export function recordReshaping<T>(actor: Actor, action: Action, work: () => Promise<T>): Promise<T> {
  return commitAction(actor, action, 'pg_advisory_xact_lock', work)
}

/** Refuses an action that would reach another site, as saving it would, and keeps nothing of it. */
export async function assertWouldStayWithinSites(actor: Actor, work: () => Promise<unknown>): Promise<void> {
  if (!actor.siteIds) return
  await inDiscardedTransaction(() => runAction(actor, 'action.trial', 'pg_advisory_xact_lock_shared', work))
}

function commitAction<T>(actor: Actor, action: Action, lock: Lock, work: () => Promise<T>): Promise<T> {
  if (isInTransaction()) return work()
  return inTransaction(() => atMostOnce(() => runAction(actor, action, lock, work)))
}

async function runAction<T>(actor: Actor, action: Action, lock: Lock, work: () => Promise<T>): Promise<T> {
  // It is dated once it has its turn, so that an action that waited for another comes after it in history.
  await db().execute(sql`
    with turn as materialized (select ${sql.raw(lock)}(${LOCKS.plantShape})), change as (
      insert into ${changes} (action, actor_id, created_at)
      select ${action}, ${actor.id}::uuid, clock_timestamp() from turn returning id
    )
    select set_config('millwright.change_id', id::text, true) from change`)
  const result = await work()
  await assertWroteWithinSites(actor)
  return result
}

/** Refuses a write that was based on an older version of the record. Lock the record first. */
export function assertFresh(record: { version: number }, version: number | undefined): void {
  if (version !== undefined && version !== record.version) throw refusal('stale', 'stale')
}
