import { readMigrationFiles, type MigrationMeta } from 'drizzle-orm/migrator'
import type postgres from 'postgres'
import { OperatorError } from '../errors'
import { packagePath } from '../package-root'
import { withConnection } from './client'
import { LOCKS } from './locks'
import { assertCanCreateTables } from './session-defaults'

export function knownMigrations(): MigrationMeta[] {
  return readMigrationFiles({ migrationsFolder: packagePath('drizzle') })
}

/** The migrations that a database has had, each by the time that it was made. The table is Drizzle's own. */
export async function appliedMigrations(sql: postgres.Sql): Promise<number[]> {
  const [table] = await sql`select to_regclass('drizzle.__drizzle_migrations') as name`
  const rows = table?.name
    ? await sql`select created_at from drizzle.__drizzle_migrations order by created_at`
    : []
  return rows.map((row) => Number(row.created_at))
}

export function isFromNewerVersion(applied: number[]): boolean {
  const known = knownMigrations().map(({ folderMillis }) => folderMillis)
  return applied.some((migration) => !known.includes(migration))
}

/** Applies migrations in the caller's transaction. Drizzle's own runner cannot stop halfway, as a restore must. */
export async function applyMigrations(sql: postgres.Sql, migrations: MigrationMeta[]): Promise<void> {
  await sql`create schema if not exists drizzle`
  await sql`create table if not exists drizzle.__drizzle_migrations (id serial primary key, hash text not null, created_at bigint)`
  for (const { sql: statements, hash, folderMillis } of migrations) {
    for (const statement of statements) await sql.unsafe(statement)
    await sql`insert into drizzle.__drizzle_migrations (hash, created_at) values (${hash}, ${folderMillis})`
  }
}

/** Applies the missing migrations in one transaction. Servers that start together take turns. */
export function migrateDatabase(beforeUpgrade: () => Promise<void>): Promise<void> {
  return withConnection(async (sql) => {
    await sql`select pg_advisory_lock(${LOCKS.migration})`
    const applied = await appliedMigrations(sql)
    if (isFromNewerVersion(applied)) {
      throw new OperatorError(
        'This database was last used by a newer Millwright. Upgrade this one, or restore the backup that was taken before that upgrade.',
      )
    }
    const missing = knownMigrations().filter(({ folderMillis }) => !applied.includes(folderMillis))
    if (missing.length === 0) return
    await assertCanCreateTables(sql)
    if (applied.length > 0) await beforeUpgrade()

    await sql`begin`
    await applyMigrations(sql, missing)
    await sql`commit`
  })
}
