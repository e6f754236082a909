import { and, eq, inArray, lt, not, or, sql, type SQL } from 'drizzle-orm'
import { WITH_TEXT, WITH_THUMBNAIL } from '#shared/documents/media-types'
import { LIMITS } from '#shared/limits'
import type { TextStatus } from '#shared/schemas/documents'
import { insertMany } from '#server/platform/database/bulk'
import { db, inTransaction } from '#server/platform/database/client'
import { blobs, documentPages, renditions, TEXT_READER_VERSION } from '#server/platform/database/tables'
import { runIsolated, type IsolatedTask, type Outcome } from '#server/platform/isolation/run-isolated'
import { enqueue, enqueueIfPossible, isQueued, type Job } from '#server/platform/jobs'
import { discardLoose, keepBytes, stageBytes } from '#server/platform/storage/blobs'
import { readChunks } from '#server/platform/storage/chunks'
import type { Pictures } from './isolated/draw-pictures'
import type { ExtractedText } from './isolated/extract-text'

type Task<Output> = IsolatedTask<{ mimeType: string }, Output>
type Step = 'pictureStatus' | 'textStatus'

const DRAW: Task<Pictures> = { name: 'draw-pictures', limits: { seconds: 60, mebibytes: 1024 } }
const EXTRACT: Task<ExtractedText> = { name: 'extract-text', limits: { seconds: 180, mebibytes: 1024 } }
const FAILURES: Record<'limit' | 'fault', TextStatus> = { limit: 'too_large', fault: 'damaged' }

const READ_AGAIN_AT_ONCE = 100
const isPending = (step: Step): SQL => eq(renditions[step], 'pending')
const isOutdated = lt(renditions.readerVersion, TEXT_READER_VERSION)

export const renditionJob: Job<{ sha256: string }> = {
  name: 'render-document',
  async run({ sha256 }) {
    await ensurePictures(sha256)
    await indexText(sha256)
    await readAgain(sha256)
  },
}

/** Asks for a thumbnail and the text of stored bytes, unless equal bytes already have them. */
export async function requestRendition({
  sha256,
  mimeType,
}: {
  sha256: string
  mimeType: string
}): Promise<void> {
  const pictureStatus = WITH_THUMBNAIL.includes(mimeType) ? 'pending' : 'none'
  const textStatus = WITH_TEXT.includes(mimeType) ? 'pending' : 'unsupported'
  if (pictureStatus !== 'pending' && textStatus !== 'pending') return
  const added = await db()
    .insert(renditions)
    .values({ sha256, mimeType, pictureStatus, textStatus })
    // Equal bytes may have been taken for text before, as was a PDF that starts with a blank line.
    .onConflictDoUpdate({
      target: renditions.sha256,
      set: { mimeType, pictureStatus, textStatus },
      setWhere: sql`excluded.mime_type = 'application/pdf' and ${renditions.mimeType} <> excluded.mime_type`,
    })
    .returning()
  if (added.length > 0) await enqueueIfPossible(renditionJob, { sha256 })
}

/** Queues the files whose job gave up, as after a long outage of the storage, and some that an older version read. */
export async function resumeRenditions(): Promise<void> {
  const unqueued = (isDue: SQL | undefined, limit: number): Promise<{ sha256: string }[]> =>
    db()
      .select({ sha256: renditions.sha256 })
      .from(renditions)
      .where(and(isDue, not(isQueued(renditionJob, 'sha256', renditions.sha256))))
      .orderBy(sql`random()`)
      .limit(limit)
  const waiting = await unqueued(or(isPending('pictureStatus'), isPending('textStatus')), 1000)
  const outdated = await unqueued(isOutdated, READ_AGAIN_AT_ONCE)
  for (const file of [...waiting, ...outdated]) await enqueue(renditionJob, file)
}

const drawing = new Map<string, Promise<void>>()

/** Also called by a request for a thumbnail, which need not wait for its turn in the queue. */
export function ensurePictures(sha256: string): Promise<void> {
  const work = drawing.get(sha256) ?? drawPictures(sha256).finally(() => drawing.delete(sha256))
  drawing.set(sha256, work)
  return work
}

async function drawPictures(sha256: string): Promise<void> {
  const outcome = await attempt(DRAW, sha256, isPending('pictureStatus'))
  if (outcome) await keepPictures(sha256, isPending('pictureStatus'), outcome.ok ? outcome.value : undefined)
}

async function keepPictures(sha256: string, isDue: SQL, pictures: Pictures | undefined): Promise<void> {
  const images = [pictures?.thumbnail, pictures?.preview, pictures?.pages].filter(
    (bytes) => bytes !== undefined,
  )
  const staged = await Promise.all(images.map((bytes) => stageBytes([bytes])))
  try {
    await inTransaction(async () => {
      for (const picture of staged) await keepBytes(picture)
      const [thumbnailSha256, previewSha256, pagesSha256] = staged.map((picture) => picture.sha256)
      const pictureStatus = pictures ? 'ready' : 'none'
      await finish(sha256, isDue, { pictureStatus, thumbnailSha256, previewSha256, pagesSha256 })
    })
  } finally {
    await discardLoose(staged.map(({ storageKey }) => storageKey))
  }
}

async function indexText(sha256: string): Promise<void> {
  const outcome = await attempt(EXTRACT, sha256, isPending('textStatus'))
  if (!outcome) return
  const text = outcome.ok ? outcome.value : { status: FAILURES[outcome.reason], pages: [] }
  await keepText(sha256, isPending('textStatus'), text)
}

async function keepText(sha256: string, isDue: SQL, { status, pages }: ExtractedText): Promise<void> {
  const rows = pages
    .map((content, index) => ({ sha256, page: index + 1, content }))
    .filter(({ content }) => content)
  await inTransaction(async () => {
    if (!(await finish(sha256, isDue, { textStatus: status, readerVersion: TEXT_READER_VERSION }))) return
    await db().delete(documentPages).where(eq(documentPages.sha256, sha256))
    await insertMany(documentPages, rows)
  })
}

/** Reads a file that an older version read. If that fails, what was read before stays. */
async function readAgain(sha256: string): Promise<void> {
  const pictures = await attempt(DRAW, sha256, and(isOutdated, eq(renditions.mimeType, 'image/tiff')))
  if (pictures?.ok) await keepPictures(sha256, isOutdated, pictures.value)
  const text = await attempt(EXTRACT, sha256, and(isOutdated, inArray(renditions.mimeType, WITH_TEXT)))
  if (text?.ok && text.value.pages.some(Boolean)) await keepText(sha256, isOutdated, text.value)
  await finish(sha256, isOutdated, { readerVersion: TEXT_READER_VERSION })
}

/** Runs a step on the file, if that step is still due. */
async function attempt<Output>(
  task: Task<Output>,
  sha256: string,
  isDue: SQL | undefined,
): Promise<Outcome<Output> | undefined> {
  const [row] = await db()
    .select({ file: blobs, mimeType: renditions.mimeType })
    .from(renditions)
    .innerJoin(blobs, eq(blobs.sha256, renditions.sha256))
    .where(and(eq(renditions.sha256, sha256), isDue))
  if (!row) return undefined
  if (row.file.size > LIMITS.renderedFileBytes) return { ok: false, reason: 'limit' }
  return runIsolated(task, readChunks(row.file), { mimeType: row.mimeType })
}

/** False when another server finished first, or the file is gone. */
async function finish(
  sha256: string,
  isDue: SQL,
  result: Partial<typeof renditions.$inferInsert>,
): Promise<boolean> {
  const updated = await db()
    .update(renditions)
    .set(result)
    .where(and(eq(renditions.sha256, sha256), isDue))
    .returning()
  return updated.length > 0
}
