import { sql } from 'drizzle-orm'
import { db } from './client'

/** The keys of PostgreSQL advisory locks, in one place so that no two collide. */
export const LOCKS = {
  migration: 7_110_001,
  /**
   * Held shared by actions that rely on definitions, such as fields and skeletons, and exclusively by actions that
   * change them.
   */
  definitions: 7_110_002,
  /**
   * Held shared by work that needs every stored file to stay, such as a backup. The sweep of unused files needs it
   * exclusively.
   */
  sweep: 7_110_003,
  /** Held by an import, by its undo and by a change of definitions, so that only these wait for each other. */
  bulkWork: 7_110_004,
  accounts: 7_110_005,
  /** Taken by the trigger `number_event`, for the instant of a commit. */
  eventOrder: 7_110_006,
  /** Held while events become notices and deliveries, so that one server handles each. */
  followEvents: 7_110_007,
  /** Held while a server picks the notices of the next mail. */
  claimMail: 7_110_008,
} as const

/** Takes a lock until the transaction ends. */
export async function takeLock(name: keyof typeof LOCKS, mode: 'shared' | 'alone'): Promise<void> {
  const take = mode === 'shared' ? sql`pg_advisory_xact_lock_shared` : sql`pg_advisory_xact_lock`
  await db().execute(sql`select ${take}(${LOCKS[name]})`)
}
