import { and, eq, isNull, sql } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import type { Batch, CorrectBatch } from '#shared/schemas/batches'
import { readOwners } from '#server/features/documents/files/owners'
import type { ReceivedFile } from '#server/features/documents/files/receive-file'
import { keepFile } from '#server/features/documents/files/save-documents'
import type { Actor } from '#server/features/records/access/actor'
import { anyOf } from '#server/platform/database/bulk'
import { db, inTransaction } from '#server/platform/database/client'
import { daysAgo } from '#server/platform/database/intervals'
import { batches, batchFiles, NOW } from '#server/platform/database/tables'
import { invalid } from '#server/platform/errors'
import { lockOpenBatch } from './find-batch'
import { readBatch } from './read-batch'

// An open batch is a draft. It writes no record, so none of this is in the history.

/** Keeps the bytes of one announced file. Sending it twice does no harm. */
export function receiveBatchFile(
  actor: Actor,
  batchId: string,
  fileId: string,
  file: ReceivedFile | undefined,
): Promise<void> {
  return inTransaction(async () => {
    await lockOpenBatch(actor, batchId, 'share')
    if (!file) throw invalid('file', 'required')
    const isAnnounced = and(
      eq(batchFiles.id, fileId),
      eq(batchFiles.batchId, batchId),
      isNull(batchFiles.problem),
    )
    const [announced] = await db().select().from(batchFiles).where(isAnnounced)
    if (!announced) throw invalid('fileId', 'unknownReference')
    if (announced.size !== file.size) throw invalid('file', 'otherSize', { name: announced.path })
    const { sha256, mimeType } = await keepFile(actor, file)
    await db().update(batchFiles).set({ sha256, mimeType }).where(isAnnounced)
  })
}

export async function correctBatch(actor: Actor, id: string, correction: CorrectBatch): Promise<Batch> {
  const { fileIds, ownerId, firstCandidate, type, leftOut, separate } = correction
  await inTransaction(async () => {
    await lockOpenBatch(actor, id, 'no key update')
    if (ownerId && !(await readOwners(actor, [ownerId])).has(ownerId))
      throw invalid('ownerId', 'unknownReference')
    const areChosen = and(eq(batchFiles.batchId, id), anyOf(batchFiles.id, fileIds))
    const owner = ownerId !== undefined && ({ ownerId, confidence: 'chosen', isLeftOut: false } as const)
    const updated = await db()
      .update(batchFiles)
      .set({ batchId: id, type, isLeftOut: leftOut, isSeparate: separate, ...owner })
      .where(areChosen)
      .returning({ id: batchFiles.id })
    if (updated.length < new Set(fileIds).size) throw invalid('fileIds', 'unknownReference')
    if (firstCandidate) {
      const first = sql`(${batchFiles.candidateIds} ->> 0)::uuid`
      await db()
        .update(batchFiles)
        .set({ ownerId: first, confidence: 'chosen' })
        .where(and(areChosen, sql`${first} is not null`))
    }
    await db().update(batches).set({ touchedAt: NOW }).where(eq(batches.id, id))
  })
  return readBatch(actor, id)
}

export function discardBatch(actor: Actor, id: string): Promise<void> {
  return inTransaction(async () => {
    await lockOpenBatch(actor, id, 'update')
    await db().delete(batches).where(eq(batches.id, id))
  })
}

export async function forgetAbandonedBatches(): Promise<void> {
  const isOld = sql`${batches.touchedAt} < ${daysAgo(LIMITS.batchOpenDays)}`
  await db()
    .delete(batches)
    .where(and(isNull(batches.changeId), isOld))
}
