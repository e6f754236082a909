import { randomUUID } from 'node:crypto'
import { desc, gt } from 'drizzle-orm'
import { db } from '../database/client'
import { blobs } from '../database/tables'
import { AppError, OperatorError, reasonOf, refusal } from '../errors'
import { settings } from '../settings'
import { hasChunks, isStorageMarked, markStorage } from './chunks'

const SAMPLE = 5
const S3_ACCESS =
  'Check the MILLWRIGHT_S3_ settings. The key needs s3:GetObject, s3:PutObject and s3:DeleteObject on the objects, ' +
  'and s3:ListBucket on the bucket, without which S3 answers 403 for an absent object.'

/** Refuses to go on with storage that fails, and says what to correct. */
export async function assertStorageIsThere(): Promise<void> {
  const { s3, dataDir } = settings()
  try {
    // Much of what Millwright does relies on telling an absent file from a forbidden one.
    await hasChunks(randomUUID())
    await assertHoldsTheFiles()
  } catch (error) {
    if (!(error instanceof AppError)) throw error
    const [place, advice] = s3
      ? [`The bucket ${s3.bucket} at ${s3.endpoint}`, S3_ACCESS]
      : [`The folder ${dataDir}/files`, 'Check its volume, its owner and MILLWRIGHT_DATA_DIR.']
    throw new OperatorError(`${place} cannot be used: ${reasonOf(error)}.\n${advice}`)
  }
}

/** Where the database names files and storage has none of them, its volume is probably not mounted. */
async function assertHoldsTheFiles(): Promise<void> {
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
