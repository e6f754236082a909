import { sql } from 'drizzle-orm'
import type { PgTable } from 'drizzle-orm/pg-core'
import { db } from '#server/platform/database/client'

export async function prepareForBulk(): Promise<void> {
  // The rows of a batch are kept in memory for their history, and would otherwise spill to disk.
  // A foreign key check that was planned while its table was small would scan it for each row.
  await db().execute(sql`set local work_mem = '64MB'; discard plans`)
}

/** Until autovacuum comes by, the planner would take these tables to be as they were. A small sample is enough. */
export async function refreshStatistics(tables: PgTable[]): Promise<void> {
  await db().execute(
    sql`set local default_statistics_target = 10; analyze (skip_locked) ${sql.join(tables, sql`, `)}`,
  )
}
