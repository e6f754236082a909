import { and, eq, isNull, sql, type SQL } from 'drizzle-orm'
import type { Page } from '#shared/schemas/common'
import type { DocumentQuery, StoredDocument } from '#shared/schemas/documents'
import type { Actor } from '#server/features/access/actor'
import { ownerIsVisible } from '#server/features/access/site-limits'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { matchesColumns, ordering, paginate } from '#server/platform/database/lists'
import { blobs, documents, users } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'
import { settings } from '#server/platform/settings'
import type { ChunkedFile } from '#server/platform/storage/chunks'
import { ownersNamed } from './document-owner'

export function visibleDocuments(actor: Actor): SQL | undefined {
  return and(isNull(documents.trashId), ownerIsVisible(actor, documents.ownerId))
}

function urlOf(route: string): SQL<string> {
  return sql`${`${settings().basePath}api/documents/`} || ${documents.id} || ${`/${route}`}`
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- only Drizzle can spell it
function selectDocuments(condition: SQL | undefined) {
  const { id, version, createdAt, updatedAt, name, filename, mimeType, sha256, type, commentId } = documents
  return db()
    .select({
      ...{ id, version, createdAt, updatedAt, name, filename, mimeType, sha256, type, commentId },
      size: blobs.size,
      fileUrl: urlOf('file'),
      downloadUrl: urlOf('download'),
      thumbnailUrl: sql<string | null>`null`,
      uploadedBy: users.name,
      uploadedById: users.id,
    })
    .from(documents)
    .innerJoin(blobs, eq(blobs.sha256, sha256))
    .leftJoin(users, eq(users.id, documents.uploadedBy))
    .where(condition)
}

/** A record's own documents, without the files of its comments; with no owner, all of them. */
export function listDocuments(actor: Actor, query: DocumentQuery): Promise<Page<StoredDocument>> {
  const { position, name, filename, type, createdAt } = documents
  const condition = and(
    visibleDocuments(actor),
    matchesColumns([name, filename], query.q),
    ...ownersNamed(query).map(({ type: ownerType, id }) =>
      ownerType === 'comment'
        ? eq(documents.commentId, id)
        : and(eq(documents.ownerId, id), isNull(documents.commentId)),
    ),
  )
  const order = ordering(
    query.sort ?? 'position',
    { position, name, type, createdAt, size: blobs.size },
    documents.id,
  )
  return paginate(query, selectDocuments(condition).orderBy(...order), db().$count(documents, condition))
}

export async function readDocument(actor: Actor, id: string): Promise<StoredDocument> {
  return found(await selectDocuments(and(eq(documents.id, id), visibleDocuments(actor))))
}

/** The files of comments that the caller has found to be visible, by comment. */
export async function filesOfComments(commentIds: string[]): Promise<Map<string | null, StoredDocument[]>> {
  const condition = and(anyOf(documents.commentId, commentIds), isNull(documents.trashId))
  return Map.groupBy(
    await selectDocuments(condition).orderBy(documents.position),
    ({ commentId }) => commentId,
  )
}

export interface ServedFile extends ChunkedFile {
  filename: string
  mimeType: string
  sha256: string
}

export async function openDocument(actor: Actor, id: string): Promise<ServedFile> {
  const { storageKey, size, chunkSize, sha256 } = blobs
  return found(
    await db()
      .select({
        storageKey,
        size,
        chunkSize,
        sha256,
        filename: documents.filename,
        mimeType: documents.mimeType,
      })
      .from(documents)
      .innerJoin(blobs, eq(sha256, documents.sha256))
      .where(and(eq(documents.id, id), visibleDocuments(actor))),
  )
}
