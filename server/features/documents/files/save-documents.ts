import { and, eq, ne, or } from 'drizzle-orm'
import { DRAWN_IMAGES } from '#shared/documents/media-types'
import type {
  CreateDocument,
  DocumentDetails,
  StoredDocument,
  UpdateDocument,
} from '#shared/schemas/documents'
import { assertRole, type Actor } from '#server/features/records/access/actor'
import { moveToTrash } from '#server/features/records/history/move-to-trash'
import { assertFresh, recordChange } from '#server/features/records/history/record-change'
import { timeDone } from '#server/features/records/history/time-done'
import { anyOf, updateMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { lockRows } from '#server/platform/database/lock-rows'
import { documents, items, NOW } from '#server/platform/database/tables'
import { found, invalid } from '#server/platform/errors'
import { keepBytes } from '#server/platform/storage/blobs'
import { findPlace, nextPosition, type DocumentPlace } from './document-owner'
import { readDocument, readDocuments, visibleDocuments } from './read-documents'
import type { ReceivedFile } from './receive-file'
import { requestRendition } from './renditions'
import { inSeriesOf } from './series'

export type DocumentRow = typeof documents.$inferSelect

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
  const stored = await keepFile(actor, file)
  const { id } = found(
    await db()
      .insert(documents)
      .values({
        ...place,
        ...stored,
        name: name ?? file.filename,
        type,
        position: nextPosition(place),
        createdAt: timeDone(),
      })
      .returning(),
  )
  return id
}

/** Registers a received file as a blob, and returns the columns by which a row refers to it. */
export async function keepFile(
  actor: Actor,
  file: ReceivedFile,
): Promise<Pick<DocumentRow, 'filename' | 'mimeType' | 'sha256' | 'uploadedBy'>> {
  await keepBytes(file)
  await requestRendition(file)
  return { filename: file.filename, mimeType: file.mimeType, sha256: file.sha256, uploadedBy: actor.id }
}

/** Locks documents with the other rows of their series, and gives those that the actor may see. */
export async function lockDocuments(actor: Actor, ids: string[]): Promise<DocumentRow[]> {
  await lockRows(documents, inSeriesOf(ids), 'no key update')
  return db()
    .select()
    .from(documents)
    .where(and(anyOf(documents.id, ids), visibleDocuments(actor)))
}

export async function lockDocument(actor: Actor, id: string): Promise<DocumentRow> {
  return found(await lockDocuments(actor, [id]))
}

export function updateDocument(
  actor: Actor,
  id: string,
  { version, isCover, ...details }: UpdateDocument,
): Promise<StoredDocument> {
  return recordChange(actor, 'document.update', async () => {
    const document = await lockDocument(actor, id)
    assertFresh(document, version)
    if (isCover) await makeRoomForCover(document)
    await db()
      .update(documents)
      .set({ ...details, isCover, updatedAt: NOW })
      .where(eq(documents.id, id))
    const { name = document.name, type = document.type } = details
    await db()
      .update(documents)
      .set({ name, type })
      .where(and(inSeriesOf([id]), or(ne(documents.name, name), ne(documents.type, type))))
    return readDocument(actor, id)
  })
}

async function makeRoomForCover({ itemId, linkId, mimeType }: DocumentRow): Promise<void> {
  if (!itemId || linkId || !DRAWN_IMAGES.includes(mimeType)) throw invalid('isCover', 'notACover')
  // Locks the item, so that two simultaneous choices of a cover run one after the other.
  await db().select().from(items).where(eq(items.id, itemId)).for('no key update')
  await db()
    .update(documents)
    .set({ isCover: false })
    .where(and(eq(documents.itemId, itemId), eq(documents.isCover, true)))
}

/**
 * Puts documents of one record in the given order. They swap their existing positions, so the other documents keep
 * theirs.
 */
export function reorderDocuments(actor: Actor, ids: string[]): Promise<StoredDocument[]> {
  return recordChange(actor, 'document.reorder', async () => {
    const rows = await db()
      .select()
      .from(documents)
      .where(and(anyOf(documents.id, ids), visibleDocuments(actor)))
      .orderBy(documents.position)
      .for('no key update')
    if (rows.length < ids.length) throw invalid('ids', 'unknownReference')
    if (new Set(rows.map(({ ownerId }) => ownerId)).size > 1) throw invalid('ids', 'severalOwners')

    let last = -1
    // Two uploads at once may have taken the same position.
    const positions = rows.map(({ position }) => (last = Math.max(position, last + 1)))
    await updateMany(
      documents,
      ids.map((id, rank) => ({ id, position: positions[rank] })),
    )
    return readDocuments(actor, ids)
  })
}

export function deleteDocument(actor: Actor, id: string): Promise<void> {
  return recordChange(actor, 'document.delete', async () => {
    const { name, ownerId, taskId, commentId, uploadedBy } = await lockDocument(actor, id)
    if (uploadedBy !== actor.id || !(taskId ?? commentId)) assertRole(actor, 'manager')
    await moveToTrash(actor, { id, type: 'document', name, ownerId }, [[documents, eq(documents.id, id)]])
  })
}
