import { and, eq, sql } from 'drizzle-orm'
import type {
  CreateDocument,
  DocumentDetails,
  StoredDocument,
  UpdateDocument,
} from '#shared/schemas/documents'
import type { Actor } from '#server/features/access/actor'
import { moveToTrash } from '#server/features/history/move-to-trash'
import { assertFresh, recordChange } from '#server/features/history/record-change'
import { db } from '#server/platform/database/client'
import { blobs, documents, NOW } from '#server/platform/database/tables'
import { found, invalid } from '#server/platform/errors'
import { keepBytes, sweepBlobs } from '#server/platform/storage/blobs'
import { findPlace, type DocumentPlace } from './document-owner'
import { readDocument, visibleDocuments } from './read-documents'
import type { ReceivedFile } from './receive-file'

export function createDocument(
  actor: Actor,
  input: CreateDocument,
  file: ReceivedFile | undefined,
): Promise<StoredDocument> {
  return recordChange(actor, 'document.create', async () => {
    const place = await findPlace(actor, input)
    if (!file) throw invalid('file', 'required')
    return readDocument(actor, await attachFile(actor, place, file, input))
  })
}

/** Adds a received file after the other documents of its owner, and gives its id. */
export async function attachFile(
  actor: Actor,
  place: DocumentPlace,
  file: ReceivedFile,
  { name, type }: DocumentDetails = {},
): Promise<string> {
  await keepBytes(file)
  const { filename, mimeType, sha256 } = file
  const ownerId = place.itemId ?? place.siteId ?? place.categoryId
  const position = sql`(select coalesce(max(position), -1) + 1 from documents where owner_id = ${ownerId})`
  const { id } = found(
    await db()
      .insert(documents)
      .values({
        ...place,
        name: name ?? filename,
        type,
        filename,
        mimeType,
        sha256,
        position,
        uploadedBy: actor.id,
      })
      .returning(),
  )
  return id
}

async function lockDocument(actor: Actor, id: string): Promise<typeof documents.$inferSelect> {
  return found(
    await db()
      .select()
      .from(documents)
      .where(and(eq(documents.id, id), visibleDocuments(actor)))
      .for('no key update'),
  )
}

export function updateDocument(
  actor: Actor,
  id: string,
  { version, ...details }: UpdateDocument,
): Promise<StoredDocument> {
  return recordChange(actor, 'document.update', async () => {
    assertFresh(await lockDocument(actor, id), version)
    await db()
      .update(documents)
      .set({ ...details, updatedAt: NOW })
      .where(eq(documents.id, id))
    return readDocument(actor, id)
  })
}

export function deleteDocument(actor: Actor, id: string): Promise<void> {
  return recordChange(actor, 'document.delete', async () => {
    const { name, ownerId } = await lockDocument(actor, id)
    await moveToTrash(actor, { id, type: 'document', name, ownerId }, [[documents, eq(documents.id, id)]])
  })
}

/** Removes the bytes that no document names, in the trash or out of it, and gives how many files went. */
export function sweepFiles(): Promise<number> {
  return sweepBlobs(sql`exists (select from ${documents} where ${documents.sha256} = ${blobs.sha256})`)
}
