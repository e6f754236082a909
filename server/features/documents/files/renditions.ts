import { and, eq, not, or, sql } from 'drizzle-orm'
import { WITH_TEXT, WITH_THUMBNAIL } from '#shared/documents/media-types'
import { LIMITS } from '#shared/limits'
import type { TextStatus } from '#shared/schemas/documents'
import { insertMany } from '#server/platform/database/bulk'
import { db, inTransaction } from '#server/platform/database/client'
import { blobs, documentPages, renditions } from '#server/platform/database/tables'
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

export const renditionJob: Job<{ sha256: string }> = {
  name: 'render-document',
  async run({ sha256 }) {
    await ensurePictures(sha256)
    await indexText(sha256)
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
    .onConflictDoNothing()
    .returning()
  if (added.length > 0) await enqueueIfPossible(renditionJob, { sha256 })
}

/** Queues again the files whose job gave up, as after a long outage of the storage. */
export async function resumeRenditions(): Promise<void> {
  const waiting = await db()
    .select({ sha256: renditions.sha256 })
    .from(renditions)
    .where(
      and(
        or(eq(renditions.pictureStatus, 'pending'), eq(renditions.textStatus, 'pending')),
        not(isQueued(renditionJob, 'sha256', renditions.sha256)),
      ),
    )
    .orderBy(sql`random()`)
    .limit(1000)
  for (const file of waiting) await enqueue(renditionJob, file)
}

const drawing = new Map<string, Promise<void>>()

/** Also called by a request for a thumbnail, which need not wait for its turn in the queue. */
export function ensurePictures(sha256: string): Promise<void> {
  const work = drawing.get(sha256) ?? drawPictures(sha256).finally(() => drawing.delete(sha256))
  drawing.set(sha256, work)
  return work
}

async function drawPictures(sha256: string): Promise<void> {
  const outcome = await attempt(DRAW, sha256, 'pictureStatus')
  if (!outcome) return
  const images = outcome.ok ? [outcome.value.thumbnail, outcome.value.preview ?? []].flat() : []
  const staged = await Promise.all(images.map((bytes) => stageBytes([bytes])))
  try {
    await inTransaction(async () => {
      for (const picture of staged) await keepBytes(picture)
      const [thumbnailSha256, previewSha256] = staged.map((picture) => picture.sha256)
      await finish(sha256, 'pictureStatus', {
        pictureStatus: outcome.ok ? 'ready' : 'none',
        thumbnailSha256,
        previewSha256,
      })
    })
  } finally {
    await discardLoose(staged.map(({ storageKey }) => storageKey))
  }
}

async function indexText(sha256: string): Promise<void> {
  const outcome = await attempt(EXTRACT, sha256, 'textStatus')
  if (!outcome) return
  const { status, pages } = outcome.ok ? outcome.value : { status: FAILURES[outcome.reason], pages: [] }
  const rows = pages
    .map((content, index) => ({ sha256, page: index + 1, content }))
    .filter(({ content }) => content)
  await inTransaction(async () => {
    if (await finish(sha256, 'textStatus', { textStatus: status })) await insertMany(documentPages, rows)
  })
}

/** Runs a step on the file, if that step is still to be done. */
async function attempt<Output>(
  task: Task<Output>,
  sha256: string,
  step: Step,
): Promise<Outcome<Output> | undefined> {
  const [row] = await db()
    .select({ file: blobs, mimeType: renditions.mimeType })
    .from(renditions)
    .innerJoin(blobs, eq(blobs.sha256, renditions.sha256))
    .where(and(eq(renditions.sha256, sha256), eq(renditions[step], 'pending')))
  if (!row) return undefined
  if (row.file.size > LIMITS.renderedFileBytes) return { ok: false, reason: 'limit' }
  return runIsolated(task, readChunks(row.file), { mimeType: row.mimeType })
}

/** False when another server finished first, or the file is gone. */
async function finish(
  sha256: string,
  step: Step,
  result: Partial<typeof renditions.$inferInsert>,
): Promise<boolean> {
  const updated = await db()
    .update(renditions)
    .set(result)
    .where(and(eq(renditions.sha256, sha256), eq(renditions[step], 'pending')))
    .returning()
  return updated.length > 0
}
