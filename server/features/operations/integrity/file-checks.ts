import { createHash } from 'node:crypto'
import { gt, sql } from 'drizzle-orm'
import { db, withConnection } from '#server/platform/database/client'
import { LOCKS } from '#server/platform/database/locks'
import { blobs, documentRevisions, documents, looseKeys } from '#server/platform/database/tables'
import { subquery } from '#server/platform/database/subquery'
import {
  DamagedFile,
  hasChunks,
  listStorageKeys,
  readChunks,
  type ChunkedFile,
} from '#server/platform/storage/chunks'

type FileFaults = Record<'missingFiles' | 'alteredFiles' | 'orphanedFiles', string[]>

const BATCH = 500

export function checkFiles(): Promise<FileFaults> {
  return withConnection(async (connection) => {
    // Holds off the sweep, since a file that it removed meanwhile would be reported as lost.
    await connection`select pg_advisory_lock_shared(${LOCKS.sweep})`
    const faults: FileFaults = { missingFiles: [], alteredFiles: [], orphanedFiles: await orphanedKeys() }
    for await (const file of everyFile()) {
      if (file.size > 0 && !(await hasChunks(file.storageKey))) faults.missingFiles.push(file.label)
      else if ((await checksumOf(file)) !== file.sha256) faults.alteredFiles.push(file.label)
    }
    return faults
  })
}

async function* everyFile(): AsyncGenerator<ChunkedFile & { sha256: string; label: string }> {
  const { sha256, storageKey, size, chunkSize } = blobs
  const label = subquery(sql<string>`coalesce(
    (select min(${documents.filename}) from ${documents} where ${documents.sha256} = ${blobs.sha256}),
    (select min(${documentRevisions.filename}) from ${documentRevisions} where ${documentRevisions.sha256} = ${blobs.sha256}),
    'thumbnail or import'
  ) || ' (' || ${blobs.storageKey} || ')'`)
  for (let after: string | undefined = ''; after !== undefined;) {
    const batch: (ChunkedFile & { sha256: string; label: string })[] = await db()
      .select({ sha256, storageKey, size, chunkSize, label })
      .from(blobs)
      .where(gt(sha256, after))
      .orderBy(sha256)
      .limit(BATCH)
    yield* batch
    after = batch.at(-1)?.sha256
  }
}

async function checksumOf(file: ChunkedFile): Promise<string | undefined> {
  const hash = createHash('sha256')
  try {
    for await (const chunk of readChunks(file)) hash.update(chunk)
    return hash.digest('hex')
  } catch (error) {
    if (error instanceof DamagedFile) return undefined
    throw error
  }
}

/**
 * The stored files that the database does not know. Storage is listed first: an upload records its key before it
 * writes, so a running upload is never reported. A key that the sweep should have removed is reported, after any
 * running removal has ended.
 */
async function orphanedKeys(): Promise<string[]> {
  const stored = await listStorageKeys()
  const unknown = await db().execute<{ key: string }>(sql`
    select json_array_elements_text(${JSON.stringify(stored)}::json) as key
    except select ${blobs.storageKey}::text from ${blobs}
    except select storage_key::text from (select * from ${looseKeys} for share) loose where created_at > now() - interval '2 days'`)
  if (unknown.length === 0) return []
  const keys = unknown.map(({ key }) => key)
  // An upload that committed while that statement waited for its key was in neither table, as the statement saw them.
  const kept = await db()
    .select({ key: blobs.storageKey })
    .from(blobs)
    .where(sql`${blobs.storageKey}::text in (select json_array_elements_text(${JSON.stringify(keys)}::json))`)
  // What was removed since it was listed is no orphan.
  const stillStored = new Set(await listStorageKeys())
  return keys.filter((key) => stillStored.has(key) && !kept.some((blob) => blob.key === key))
}
