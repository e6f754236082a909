import { and, eq } from 'drizzle-orm'
import type { Actor } from '#server/features/records/access/actor'
import { db } from '#server/platform/database/client'
import { blobs, documentRevisions, documents, renditions } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'
import type { ChunkedFile } from '#server/platform/storage/chunks'
import { visibleDocuments } from './read-documents'
import { ensurePictures } from './renditions'

export interface ServedFile extends ChunkedFile {
  filename: string
  mimeType: string
  sha256: string
}

export const blobColumns = {
  storageKey: blobs.storageKey,
  size: blobs.size,
  chunkSize: blobs.chunkSize,
  sha256: blobs.sha256,
}

/** A document's file: the current one, or that of a revision. */
export async function openDocument(actor: Actor, id: string, revision?: number): Promise<ServedFile> {
  const current = found(
    await db()
      .select({
        ...blobColumns,
        filename: documents.filename,
        mimeType: documents.mimeType,
        revision: documents.revision,
      })
      .from(documents)
      .innerJoin(blobs, eq(blobs.sha256, documents.sha256))
      .where(and(eq(documents.id, id), visibleDocuments(actor))),
  )
  if (revision === undefined || revision === current.revision) return current
  return found(
    await db()
      .select({ ...blobColumns, filename: documentRevisions.filename, mimeType: documentRevisions.mimeType })
      .from(documentRevisions)
      .innerJoin(blobs, eq(blobs.sha256, documentRevisions.sha256))
      .where(and(eq(documentRevisions.documentId, id), eq(documentRevisions.revision, revision))),
  )
}

export async function openPicture(
  actor: Actor,
  id: string,
  picture: 'thumbnail' | 'preview' | 'pages',
): Promise<ServedFile> {
  const { sha256, filename } = await openDocument(actor, id)
  await ensurePictures(sha256)
  const file = found(
    await db()
      .select(blobColumns)
      .from(renditions)
      .innerJoin(blobs, eq(blobs.sha256, renditions[`${picture}Sha256`]))
      .where(eq(renditions.sha256, sha256)),
  )
  const [extension, mimeType] = picture === 'pages' ? ['pdf', 'application/pdf'] : ['webp', 'image/webp']
  return { ...file, filename: `${filename}.${extension}`, mimeType }
}
