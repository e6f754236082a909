import { randomUUID } from 'node:crypto'
import { pipeline } from 'node:stream/promises'
import type postgres from 'postgres'
import { APPLICATION_NAME, withConnection } from '#server/platform/database/client'
import { LOCKS } from '#server/platform/database/locks'
import { appliedMigrations, applyMigrations, knownMigrations } from '#server/platform/database/migrate'
import { OperatorError } from '#server/platform/errors'
import { CHUNK_SIZE, markStorage, removeChunks, writeChunks } from '#server/platform/storage/chunks'
import { backUpToFolder } from './backup-files'
import type { Backup } from './read-backup'
import { listTables } from './write-backup'

/**
 * Replaces the database with a verified backup, in one transaction, and migrates it. The backup's files are written
 * under new keys, so the old data stays intact until the commit. Returns the safety backup of the old data.
 */
export function restoreBackup(
  backup: Backup,
  { overwrite }: { overwrite: boolean },
): Promise<string | undefined> {
  return withConnection(async (sql) => {
    await sql`select pg_advisory_lock(${LOCKS.migration})`
    await assertNoServerRuns(sql)
    const isMillwright = (await appliedMigrations(sql)).length > 0
    if (!isMillwright && (await listTables(sql)).length > 0)
      throw new OperatorError(
        'This database holds the tables of another program. Give Millwright a database of its own.',
      )
    const hasData = isMillwright && (await sql`select from changes limit 1`).length > 0
    if (hasData && !overwrite)
      throw new OperatorError(
        'This Millwright already holds data. Add --force to replace all of it with the backup.',
      )
    const safetyCopy = hasData ? (await backUpToFolder('restore')).path : undefined

    const files = backup.manifest.files.map((file) => ({ ...file, key: randomUUID() }))
    try {
      await markStorage()
      for (const file of files) await writeChunks(file.key, backup.read(file))
      await sql`begin`
      await replaceDatabase(sql, backup, isMillwright, files)
    } catch (error) {
      for (const { key } of files) await removeChunks(key).catch(() => undefined)
      throw error
    }
    await sql`commit`
    await sql`vacuum (analyze, skip_locked)`
    return safetyCopy
  })
}

async function assertNoServerRuns(sql: postgres.Sql): Promise<void> {
  const others =
    await sql`select from pg_stat_activity where datname = current_database() and application_name = ${APPLICATION_NAME} and pid <> pg_backend_pid()`
  if (others.length > 0)
    throw new OperatorError('A Millwright is using this database. Stop every server, then restore.')
}

async function replaceDatabase(
  sql: postgres.Sql,
  backup: Backup,
  hadTables: boolean,
  files: { blob: string; key: string }[],
): Promise<void> {
  await sql`create temp table old_keys (storage_key uuid) on commit drop`
  if (hadTables) {
    await sql`insert into old_keys select storage_key from blobs union select storage_key from loose_keys`
    await sql.unsafe('drop schema if exists pgboss, drizzle, public cascade; create schema public')
  }

  const [before, since] = [true, false].map((had) =>
    knownMigrations().filter(({ folderMillis }) => backup.manifest.migrations.includes(folderMillis) === had),
  )
  await applyMigrations(sql, before ?? [])
  await loadTables(sql, backup)
  await sql`
    update blobs set storage_key = given.key, chunk_size = ${CHUNK_SIZE}
    from json_to_recordset(${JSON.stringify(files)}::text::json) as given (blob text, key uuid) where sha256 = given.blob`
  await applyMigrations(sql, since ?? [])
  await sql`insert into loose_keys (storage_key, created_at) select storage_key, 'epoch' from old_keys`
  await cancelSending(sql)
}

/** What waited to be sent when the backup was made has gone out since, so a restored plant starts from the present. */
async function cancelSending(sql: postgres.Sql): Promise<void> {
  await sql`
    insert into event_cursor (position) select max(position) from events having count(*) > 0
    on conflict (id) do update set position = excluded.position`
  for (const table of ['notices', 'webhook_deliveries'])
    await sql`update ${sql(table)} set send_at = null where send_at is not null`
}

/**
 * Foreign keys are taken off for the load, and putting them back checks every row. It needs no superuser.
 * The search indexes take their entries in large batches meanwhile, which is much quicker.
 */
async function loadTables(sql: postgres.Sql, backup: Backup): Promise<void> {
  const changes = await sql<{ before: string; after: string }[]>`
    select format('alter table %s drop constraint %I', conrelid::regclass, conname) as before,
      format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as after
    from pg_constraint where contype = 'f' and connamespace = 'public'::regnamespace
    union all
    select format('alter index %s set (gin_pending_list_limit = 65536)', oid::regclass), format('alter index %s set (%s)', oid::regclass, setting)
    from pg_class, unnest(reloptions) setting where relnamespace = 'public'::regnamespace and setting like 'gin_pending_list_limit=%'`
  for (const { before } of changes) await sql.unsafe(before)

  for (const { name } of await listTables(sql)) {
    const table = backup.manifest.tables.find((candidate) => candidate.name === name)
    // Older backups left out the idempotency keys.
    if (!table && name === 'replays') continue
    if (!table) throw new OperatorError(`The backup lacks the table ${name}. Nothing was changed.`)
    await sql`alter table ${sql(name)} disable trigger user`
    if (table.size > 0)
      await pipeline(
        backup.read(table),
        await sql`copy ${sql(name)} (${sql(table.columns)}) from stdin`.writable(),
      )
    await sql`set constraints all immediate`
    await sql`alter table ${sql(name)} enable trigger user`
  }
  for (const { after } of changes) await sql.unsafe(after)
  const numbered = await sql<{ statement: string }[]>`
    select format('select setval(pg_get_serial_sequence(%1$L, %2$L), max(%2$I)) from %1$I', table_name, column_name) as statement
    from information_schema.columns where table_schema = 'public' and is_identity = 'YES'`
  for (const { statement } of numbered) await sql.unsafe(statement)
}
