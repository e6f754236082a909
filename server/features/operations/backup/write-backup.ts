import { extname } from 'node:path'
import { Readable } from 'node:stream'
import type postgres from 'postgres'
import { withConnection } from '#server/platform/database/client'
import { LOCKS } from '#server/platform/database/locks'
import { appliedMigrations } from '#server/platform/database/migrate'
import { DamagedFile, readChunks, type ChunkedFile } from '#server/platform/storage/chunks'
import { ArchivePaths, streamZip, type ZipEntry } from '#server/platform/zip'
import { FORMAT_VERSION, MANIFEST_PATH, measured, type Manifest, type ManifestEntry } from './manifest'

/** The tables whose rows are short-lived or specific to this host. */
const LEFT_OUT = ['sessions', 'failed_sign_ins', 'loose_keys', 'password_links']

export interface BackupSummary {
  files: number
  /** The paths of files that storage has lost or altered. The rest of the backup is sound. */
  damaged: string[]
}

/**
 * Streams one snapshot of the database, with every file that it names, while people go on working.
 * The tables are read from PostgreSQL's own catalog, so it also backs up a database that is not yet migrated.
 */
export function writeBackup(consume: (archive: Readable) => Promise<void>): Promise<BackupSummary> {
  return withConnection(async (sql) => {
    // Taken before the snapshot. While it is held, no file is removed from storage.
    await sql`select pg_advisory_lock_shared(${LOCKS.sweep})`
    await sql`begin isolation level repeatable read, read only`
    await sql`set local datestyle = iso`

    const createdAt = new Date()
    const manifest: Manifest = {
      format: 'millwright-backup',
      formatVersion: FORMAT_VERSION,
      createdAt: createdAt.toISOString(),
      migrations: await appliedMigrations(sql),
      tables: [],
      files: [],
    }
    const entries: ZipEntry[] = []
    function add(listed: ManifestEntry, read: () => AsyncIterable<Buffer>, compress: boolean): void {
      entries.push({
        path: listed.path,
        modified: createdAt,
        compress,
        open: () => Readable.from(measured(read(), listed), { objectMode: false }),
      })
    }

    for (const { name, columns } of await listTables(sql)) {
      const table = { name, columns, path: `database/${name}.tsv`, size: 0, sha256: '' }
      manifest.tables.push(table)
      add(table, () => copyOut(sql, table), true)
    }
    for (const { path, blob, ...stored } of await listFiles(sql)) {
      const file = { path, blob, size: 0, sha256: '' }
      manifest.files.push(file)
      add(file, () => whatIsLeftOf(stored), false)
    }
    entries.push({
      path: MANIFEST_PATH,
      modified: createdAt,
      compress: true,
      open: () => Readable.from(Buffer.from(JSON.stringify(manifest, null, 1))),
    })

    await consume(streamZip(entries))
    return {
      files: manifest.files.length,
      damaged: manifest.files.filter(({ blob, sha256 }) => blob !== sha256).map(({ path }) => path),
    }
  })
}

export async function listTables(sql: postgres.Sql): Promise<{ name: string; columns: string[] }[]> {
  const tables = await sql<{ name: string; columns: string[] }[]>`
    select relname as name, json_agg(attname order by attnum) as columns
    from pg_class join pg_attribute on attrelid = pg_class.oid
    where relnamespace = 'public'::regnamespace and relkind = 'r' and attnum > 0 and not attisdropped and attgenerated = ''
    group by relname order by relname`
  return tables.filter(({ name }) => !LEFT_OUT.includes(name))
}

async function* copyOut(
  sql: postgres.Sql,
  { name, columns }: Manifest['tables'][number],
): AsyncGenerator<Buffer> {
  yield* await sql`copy ${sql(name)} (${sql(columns)}) to stdout`.readable()
}

/**
 * Lists each distinct file once. A document's path holds its record's name, so that it can be found without
 * Millwright.
 */
async function listFiles(sql: postgres.Sql): Promise<(ChunkedFile & { blob: string; path: string })[]> {
  const rows = await sql<(ChunkedFile & { blob: string; owner: string; filename: string | null })[]>`
    select distinct on (blobs.sha256) blobs.sha256 as blob, storage_key as "storageKey", size::float8 as size, chunk_size as "chunkSize",
      coalesce(items.name, sites.name, categories.name, tasks.title, suppliers.name, 'inbox') as owner, named.filename
    from blobs
    left join (
      select sha256, filename, owner_id, 0 as age from documents
      union all select older.sha256, older.filename, owner_id, 1 from document_revisions older join documents on documents.id = document_id
    ) named on named.sha256 = blobs.sha256
    left join items on items.id = owner_id left join sites on sites.id = owner_id
    left join categories on categories.id = owner_id left join tasks on tasks.id = owner_id
    left join suppliers on suppliers.id = owner_id
    order by blobs.sha256, age`

  const paths = new ArchivePaths()
  const folders = new Map(
    [...new Set(rows.map(({ owner }) => owner))].map((owner) => [owner, paths.claim('documents', owner)]),
  )
  return rows.map(({ owner, filename, ...file }) => ({
    ...file,
    path: filename
      ? paths.claim(folders.get(owner) ?? '', filename, extname(filename))
      : `other/${file.blob}`,
  }))
}

/**
 * Reads what remains of a file, so that one damaged file does not stop every backup. A storage outage still fails the
 * backup.
 */
async function* whatIsLeftOf(file: ChunkedFile): AsyncGenerator<Buffer> {
  try {
    yield* readChunks(file)
  } catch (error) {
    if (!(error instanceof DamagedFile)) throw error
  }
}
