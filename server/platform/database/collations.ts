import { sql } from 'drizzle-orm'
import { db, withConnection } from './client'

/**
 * The sort orders whose library has changed since the indexes were built, as after an upgrade of the system.
 * PostgreSQL only warns of it, while such an index may miss rows or let a duplicate in.
 */
export async function changedCollations(): Promise<string[]> {
  const rows = await db().execute<{ name: string }>(sql`
    select format('%s (%s, now %s)', name, built_with, present) as name from (
      select collname::text, collversion, pg_collation_actual_version(oid) from pg_collation
      where collnamespace = 'public'::regnamespace
      union all
      select 'default', datcollversion, pg_database_collation_actual_version(oid) from pg_database
      where datname = current_database()
    ) versions (name, built_with, present) where built_with <> present`)
  return rows.map(({ name }) => name)
}

export function rebuildIndexes(): Promise<void> {
  return withConnection(async (connection) => {
    const [database] =
      await connection`select current_database() as name, datcollversion is not null as "isVersioned"
      from pg_database where datname = current_database()`
    await connection`reindex schema public`
    await connection`alter collation natural_order refresh version`
    if (database?.isVersioned)
      await connection`alter database ${connection(String(database.name))} refresh collation version`
  })
}
