import { sql } from 'drizzle-orm'
import type { Actor } from '#server/features/access/actor'
import { db, inTransaction, isInTransaction } from '#server/platform/database/client'
import { LOCKS } from '#server/platform/database/locks'
import { changes } from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'
import { atMostOnce } from './replay'

/** A subject and a verb, as history shows it: `piece.update`. */
export type Action = `${string}.${string}`

/**
 * Runs one user action in one transaction. Triggers write the history of each row that it touches, and
 * refuse a write made outside an action. An action started within another is part of that one.
 */
export function recordChange<T>(actor: Actor, action: Action, work: () => Promise<T>): Promise<T> {
  return runAction(actor, action, 'pg_advisory_xact_lock_shared', work)
}

/**
 * As `recordChange`, for an action that alters what other actions rely on: fields, categories, sites.
 * It waits for the changes under way and holds new ones back, so neither sees the other half done.
 */
export function recordReshaping<T>(actor: Actor, action: Action, work: () => Promise<T>): Promise<T> {
  return runAction(actor, action, 'pg_advisory_xact_lock', work)
}

function runAction<T>(actor: Actor, action: Action, lock: string, work: () => Promise<T>): Promise<T> {
  if (isInTransaction()) return work()
  return inTransaction(() =>
    atMostOnce(async () => {
      await db().execute(sql`
      with change as (insert into ${changes} (action, actor_id) values (${action}, ${actor.id}) returning id)
      select set_config('millwright.change_id', id::text, true), ${sql.raw(lock)}(${LOCKS.plantShape}) from change`)
      return work()
    }),
  )
}

/** Refuses a write that was based on an older version of the record. Lock the record first. */
export function assertFresh(record: { version: number }, version: number | undefined): void {
  if (version !== undefined && version !== record.version) throw refusal('stale', 'stale')
}
