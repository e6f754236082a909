import { and, eq, sql } from 'drizzle-orm'
import { DRAWN_IMAGES } from '#shared/documents/media-types'
import type { ListQuery, Page } from '#shared/schemas/common'
import type { Revision, StoredDocument } from '#shared/schemas/documents'
import type { Actor } from '#server/features/records/access/actor'
import { assertFresh, recordChange } from '#server/features/records/history/record-change'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { blobs, documentRevisions, documents, NOW, users } from '#server/platform/database/tables'
import { invalid } from '#server/platform/errors'
import { readDocument } from './read-documents'
import type { ReceivedFile } from './receive-file'
import { keepFile, lockDocument } from './save-documents'

/** Makes a file the document's current one. The one before stays, as an older revision. */
export function addRevision(
  actor: Actor,
  id: string,
  file: ReceivedFile | undefined,
  version?: number,
): Promise<StoredDocument> {
  return recordChange(actor, 'document.revise', async () => {
    const document = await lockDocument(actor, id)
    assertFresh(document, version)
    if (!file) throw invalid('file', 'required')

    const { revision, filename, mimeType, sha256, uploadedBy, uploadedAt } = document
    await db()
      .insert(documentRevisions)
      .values({ documentId: id, revision, filename, mimeType, sha256, uploadedBy, uploadedAt })
    await db()
      .update(documents)
      .set({
        ...(await keepFile(actor, file)),
        revision: revision + 1,
        isCover: document.isCover && DRAWN_IMAGES.includes(file.mimeType),
        uploadedAt: NOW,
        // If the document was still named after its file, it takes the new file's name.
        name: document.name === filename ? file.filename : document.name,
      })
      .where(eq(documents.id, id))
    return readDocument(actor, id)
  })
}

/** The revisions before the current one, newest first. */
export async function listRevisions(actor: Actor, id: string, query: ListQuery): Promise<Page<Revision>> {
  const { downloadUrl } = await readDocument(actor, id)
  const { revision, filename, mimeType, sha256, uploadedAt } = documentRevisions
  const condition = and(eq(documentRevisions.documentId, id), matchesColumns([filename], query.q))
  return paginate(
    query,
    db()
      .select({
        ...{ revision, filename, mimeType, sha256, uploadedAt },
        size: blobs.size,
        uploadedBy: users.name,
        downloadUrl: sql<string>`${`${downloadUrl}?revision=`}::text || ${revision}`,
      })
      .from(documentRevisions)
      .innerJoin(blobs, eq(blobs.sha256, sha256))
      .leftJoin(users, eq(users.id, documentRevisions.uploadedBy))
      .where(condition)
      .orderBy(...ordering(query.sort ?? '-revision', { name: filename, revision, uploadedAt }, revision)),
    { from: documentRevisions, where: condition },
  )
}
