import { desc, gt } from 'drizzle-orm'
import { db } from '../database/client'
import { blobs } from '../database/tables'
import { OperatorError, refusal } from '../errors'
import { settings } from '../settings'
import { hasChunks, isStorageMarked, markStorage } from './chunks'

const SAMPLE = 5

/** Refuses to go on where the database names files and storage has none of them, as with an unmounted volume. */
export async function assertStorageIsThere(): Promise<void> {
  if (await isStorageMarked()) return
  const sample = await db()
    .select()
    .from(blobs)
    .where(gt(blobs.size, 0))
    .orderBy(desc(blobs.createdAt))
    .limit(SAMPLE)
  const present = await Promise.all(sample.map(({ storageKey }) => hasChunks(storageKey)))
  if (sample.length === 0 || present.includes(true)) return markStorage()

  const { s3, dataDir } = settings()
  throw new OperatorError(
    `The database names files, but the storage ${s3 ? `in the bucket ${s3.bucket}` : `in ${dataDir}/files`} is absent or empty. ` +
      'Mount its volume, correct the storage settings, or restore a backup.',
  )
}

export async function pingStorage(): Promise<void> {
  if (!(await isStorageMarked())) throw refusal('unavailable', 'storageFailed')
}
