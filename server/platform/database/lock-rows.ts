import { sql, type SQL } from 'drizzle-orm'
import type { LockStrength, PgTable } from 'drizzle-orm/pg-core'
import { db } from './client'

/** Locks many rows without reading them. They are taken in the order of their ids, so that two callers cannot deadlock. */
export async function lockRows(table: PgTable | SQL, condition: SQL, strength: LockStrength): Promise<void> {
  await db().execute(
    sql`select count(*) from (select from ${table} where ${condition} order by id for ${sql.raw(strength)}) locked`,
  )
}
