import { createHash, randomUUID } from 'node:crypto'
import { and, eq, not, sql, type SQL } from 'drizzle-orm'
import { withTimeout } from 'es-toolkit'
import { anyOf } from '../database/bulk'
import { db, inTransaction } from '../database/client'
import { LOCKS } from '../database/locks'
import { blobs, looseKeys } from '../database/tables'
import { codeOf, found } from '../errors'
import { logFailure } from '../log'
import { CHUNK_SIZE, removeChunks, writeChunks, type ChunkedFile } from './chunks'

/** A file that is safely in storage, but that no record refers to yet. */
export interface StagedBytes extends ChunkedFile {
  sha256: string
}

const HEAD_SIZE = 64 * 1024
const DISCARD_PATIENCE_MS = 3000

/**
 * Writes a stream to storage. Follow with `keepBytes` in a transaction, then `discardLoose`.
 * `inspect` sees the first bytes before any is written, and may throw.
 */
export async function stageBytes(
  source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  inspect?: (head: Buffer) => Promise<void>,
): Promise<StagedBytes> {
  const storageKey = randomUUID()
  // Noted before the first byte, so that the sweep finds what a crash leaves without listing storage.
  await db().insert(looseKeys).values({ storageKey })
  try {
    const hash = createHash('sha256')
    const size = await writeChunks(storageKey, source, async (chunk, index) => {
      if (index === 0) await inspect?.(chunk.subarray(0, HEAD_SIZE))
      hash.update(chunk)
    })
    if (size === 0) await inspect?.(Buffer.alloc(0))
    return { storageKey, size, chunkSize: CHUNK_SIZE, sha256: hash.digest('hex') }
  } catch (error) {
    // A write that was given up on may still land. Its key stays noted, so that the sweep removes it.
    if (codeOf(error) !== 'unavailable') await discardLoose([storageKey])
    throw error
  }
}

/** Makes staged bytes a blob that rows can name. If equal bytes are stored already, those are used. */
export async function keepBytes({ sha256, storageKey, size, chunkSize }: StagedBytes): Promise<void> {
  const kept = found(
    await db()
      .insert(blobs)
      .values({ sha256, storageKey, size, chunkSize })
      // An update that changes nothing still locks the row, so the sweep cannot remove the blob before the commit.
      .onConflictDoUpdate({ target: blobs.sha256, set: { size } })
      .returning({ storageKey: blobs.storageKey }),
  )
  if (kept.storageKey !== storageKey) return

  const claimed = await db().delete(looseKeys).where(eq(looseKeys.storageKey, storageKey)).returning()
  if (claimed.length === 0) throw new Error(`The upload ${storageKey} was swept before it was saved`)
}

/** Removes those of the keys that did not become blobs. Should that fail, the sweep gets them later. */
export async function discardLoose(storageKeys: string[]): Promise<void> {
  if (storageKeys.length === 0) return
  const removal = removeLoose(anyOf(looseKeys.storageKey, storageKeys)).catch((error: unknown) =>
    logFailure('Could not discard an upload.', error),
  )
  // Storage may have just failed, so the request waits only briefly for this clean-up.
  await withTimeout(() => removal, DISCARD_PATIENCE_MS).catch(() => undefined)
}

async function removeLoose(condition: SQL): Promise<void> {
  await inTransaction(async () => {
    const removed = await db().delete(looseKeys).where(condition).returning()
    for (const { storageKey } of removed) await removeChunks(storageKey)
  })
}

/** Removes the stored files that no record refers to. `isNamed` is a condition on `blobs`. */
export async function sweepBlobs(isNamed: SQL): Promise<void> {
  await inTransaction(async () => {
    // A backup or a check is reading the files, so this is left to the next sweep.
    const [lock] = await db().execute<{ held: boolean }>(
      sql`select pg_try_advisory_xact_lock(${LOCKS.sweep}) as held`,
    )
    if (!lock?.held) return
    // The blobs are locked, then checked in a new statement, since an upload of the same bytes may have just
    // committed.
    const locked = await db()
      .select({ key: blobs.storageKey })
      .from(blobs)
      .where(not(isNamed))
      .for('update', { skipLocked: true })
    const isUnnamed = and(
      anyOf(
        blobs.storageKey,
        locked.map(({ key }) => key),
      ),
      not(isNamed),
    )
    await db().execute(sql`
      with unnamed as (delete from ${blobs} where ${isUnnamed} returning ${blobs.storageKey})
      insert into ${looseKeys} (storage_key, created_at) select storage_key, 'epoch' from unnamed`)
  })
  // No request lasts a day, so no upload under way is that old.
  await removeLoose(sql`${looseKeys.createdAt} < now() - interval '1 day'`)
}
