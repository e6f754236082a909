import { sql } from 'drizzle-orm'
import { migrate } from 'drizzle-orm/postgres-js/migrator'
import { connect } from './client'
import { LOCKS } from './locks'

/** Applies the missing migrations in one transaction. Servers that start together take turns. */
export async function migrateDatabase(url: string, migrationsFolder: string): Promise<void> {
  // One connection, so that the lock and the migrations share a session.
  const database = connect(url, 1)
  try {
    await database.execute(sql`select pg_advisory_lock(${LOCKS.migration})`)
    await migrate(database, { migrationsFolder })
  } finally {
    await database.$client.end({ timeout: 5 })
  }
}
