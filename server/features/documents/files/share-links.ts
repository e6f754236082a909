import { createHmac, timingSafeEqual } from 'node:crypto'
import { and, eq, gt, sql } from 'drizzle-orm'
import type { ListQuery, Page } from '#shared/schemas/common'
import type { ShareLink, ShareSignature } from '#shared/schemas/documents'
import { SYSTEM, type Actor } from '#server/features/records/access/actor'
import { recordChange } from '#server/features/records/history/record-change'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { secretNamed } from '#server/platform/database/secrets'
import { documents, NOW, shareLinks, users } from '#server/platform/database/tables'
import { nameIn } from '#server/platform/database/subquery'
import { found, refusal } from '#server/platform/errors'
import { openDocument, type ServedFile } from './open-files'
import { readDocument } from './read-documents'
import { lockDocument } from './save-documents'

const shareColumns = {
  id: shareLinks.id,
  expiresAt: shareLinks.expiresAt,
  createdAt: shareLinks.createdAt,
  createdByName: nameIn(users, shareLinks.createdBy),
}

const signingKey = (): Promise<string> => secretNamed('share-links')

function sign(key: string, id: string, expires: string): string {
  return createHmac('sha256', key).update(`${id}\n${expires}`).digest('hex')
}

function withUrl(share: Omit<ShareLink, 'url'>, key: string, appUrl: string): ShareLink {
  const expires = String(Date.parse(share.expiresAt) / 1000)
  return {
    ...share,
    url: `${appUrl}api/shares/${share.id}/file?X-Expires=${expires}&X-Signature=${sign(key, share.id, expires)}`,
  }
}

export function shareDocument(
  actor: Actor,
  documentId: string,
  expiresIn: number,
  appUrl: string,
): Promise<ShareLink> {
  return recordChange(actor, 'document.share', async () => {
    await lockDocument(actor, documentId)
    const expiresAt = sql`to_timestamp(ceil(extract(epoch from now())) + ${expiresIn})`
    const share = found(
      await db()
        .insert(shareLinks)
        .values({ documentId, expiresAt, createdBy: actor.id })
        .returning(shareColumns),
    )
    return withUrl(share, await signingKey(), appUrl)
  })
}

/** The links to a document that still work. */
export async function listShares(
  actor: Actor,
  documentId: string,
  query: ListQuery,
  appUrl: string,
): Promise<Page<ShareLink>> {
  await readDocument(actor, documentId)
  const { id, createdAt, expiresAt, createdByName } = shareColumns
  const condition = and(
    eq(shareLinks.documentId, documentId),
    gt(expiresAt, NOW),
    matchesColumns([createdByName], query.q),
  )
  const page = await paginate(
    query,
    db()
      .select(shareColumns)
      .from(shareLinks)
      .where(condition)
      .orderBy(...ordering(query.sort ?? '-createdAt', { name: createdByName, createdAt, expiresAt }, id)),
    { from: shareLinks, where: condition },
  )
  const key = await signingKey()
  return { ...page, items: page.items.map((share) => withUrl(share, key, appUrl)) }
}

export function revokeShare(actor: Actor, id: string): Promise<void> {
  return recordChange(actor, 'document.unshare', async () => {
    const { documentId } = found(await db().delete(shareLinks).where(eq(shareLinks.id, id)).returning())
    await lockDocument(actor, documentId)
  })
}

/**
 * A link that is altered, expired, revoked or to a deleted document gets the same answer, so that it reveals nothing.
 */
export async function openShared(id: string, query: ShareSignature): Promise<ServedFile> {
  const expected = Buffer.from(sign(await signingKey(), id, query['X-Expires']))
  const given = Buffer.from(query['X-Signature'])
  if (given.length === expected.length && timingSafeEqual(given, expected)) {
    const [share] = await db()
      .select({ documentId: documents.id })
      .from(shareLinks)
      .innerJoin(documents, eq(documents.id, shareLinks.documentId))
      .where(and(eq(shareLinks.id, id), gt(shareLinks.expiresAt, NOW), sql`${documents.trashId} is null`))
    if (share) return openDocument(SYSTEM, share.documentId)
  }
  throw refusal('forbidden', 'shareEnded')
}
