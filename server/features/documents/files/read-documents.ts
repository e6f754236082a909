import { and, eq, getTableColumns, isNotNull, isNull, or, sql, type SQL } from 'drizzle-orm'
import { keyBy, pick } from 'es-toolkit'
import type { Page } from '#shared/schemas/common'
import type { DocumentQuery, PageMatch, StoredDocument } from '#shared/schemas/documents'
import type { Item } from '#shared/schemas/items'
import type { Actor } from '#server/features/records/access/actor'
import { visibleLinks } from '#server/features/records/access/find-records'
import { isAttachedTo, ownerColumns } from '#server/features/records/access/owner-columns'
import { ownerIsVisible } from '#server/features/records/access/site-limits'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { blobs, documents, items, links, renditions, users } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'
import { settings } from '#server/platform/settings'
import { ownersNamed } from './document-owner'
import { RELEVANCE, searchDocuments, THOROUGH } from './search-documents'
import { inSeriesOf, isFirstOfSeries, otherOwners } from './series'
import { TEXT_COLUMNS } from './text-status'

const owner = ownerColumns('documents')

export function visibleDocuments(actor: Actor): SQL | undefined {
  return and(isNull(documents.trashId), ownerIsVisible(actor, documents.ownerId))
}

/** For lists of the whole plant. They leave out the copies that plans make, and photos that no manager has accepted yet. */
export function listedDocuments(actor: Actor): SQL | undefined {
  return and(visibleDocuments(actor), isNull(documents.requestId), isNull(documents.isCopy))
}

/** The revision is in the URL of a picture, so that a page that shows the old one loads the new. */
function documentUrl(route: 'file' | 'download' | 'thumbnail' | 'preview' | 'pages'): SQL<string> {
  const isPicture = route !== 'file' && route !== 'download'
  const suffix = isPicture
    ? sql`case when ${documents.revision} > 1 then '?revision=' || ${documents.revision} end`
    : sql`null`
  return sql`concat(${settings().basePath}::text, 'api/documents/', ${documents.id}, ${`/${route}`}::text, ${suffix})`
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- only Drizzle can spell it
function selectDocuments(actor: Actor, condition: SQL | undefined) {
  const hasPictures = sql`${renditions.pictureStatus} <> 'none'`
  return db()
    .select({
      ...pick(getTableColumns(documents), [
        'id',
        'version',
        'createdAt',
        'updatedAt',
        'name',
        'filename',
        'mimeType',
        'sha256',
        'type',
        'commentId',
        'revision',
        'isCover',
      ]),
      ...owner,
      size: blobs.size,
      otherOwners: otherOwners(actor),
      fileUrl: documentUrl('file'),
      downloadUrl: documentUrl('download'),
      thumbnailUrl: sql<string | null>`case when ${hasPictures} then ${documentUrl('thumbnail')} end`,
      previewUrl: sql<
        string | null
      >`case when ${hasPictures} and ${documents.mimeType} like 'image/%' then ${documentUrl('preview')} end`,
      pagesUrl: sql<
        string | null
      >`case when ${renditions.pagesSha256} is not null then ${documentUrl('pages')} end`,
      ...TEXT_COLUMNS,
      match: sql<PageMatch | null>`null`,
      uploadedBy: users.name,
      uploadedById: users.id,
    })
    .from(documents)
    .innerJoin(blobs, eq(blobs.sha256, documents.sha256))
    .leftJoin(renditions, eq(renditions.sha256, documents.sha256))
    .leftJoin(users, eq(users.id, documents.uploadedBy))
    .where(condition)
}

/** A record's own documents, without the files of its comments; with no owner, all of them, each once. */
export async function listDocuments(actor: Actor, query: DocumentQuery): Promise<Page<StoredDocument>> {
  const { position, name, type, createdAt } = documents
  const condition = and(
    ownersNamed(query).length > 0 ? visibleDocuments(actor) : listedDocuments(actor),
    query.type && eq(type, query.type),
    query.entityType &&
      (query.entityType === 'inbox' ? isNotNull(documents.batchId) : eq(owner.entityType, query.entityType)),
    query.sameAs ? inSeriesOf([(await readDocument(actor, query.sameAs)).id]) : undefined,
    query.installedIn ? installedIn(actor, query.installedIn) : undefined,
    query.onSite ? onSite(actor, query.onSite) : undefined,
    ...ownersNamed(query).map(({ type: ownerType, id }) =>
      ownerType === 'comment'
        ? eq(documents.commentId, id)
        : and(isAttachedTo(documents, id), isNull(documents.commentId)),
    ),
  )
  const choices = {
    position,
    name,
    type,
    createdAt,
    size: sql`(select ${blobs.size} from ${blobs} where ${blobs.sha256} = ${documents.sha256})`,
    entityName: sql`(${owner.entityName}, ${position})`,
  }
  const { q, page, itemsPerPage, countUpTo = Infinity } = query
  if (!q) {
    const order = ordering(query.sort ?? 'position', choices, documents.id)
    const isOfOneOwner = ownersNamed(query).length > 0
    const where = isOfOneOwner || query.sameAs ? condition : and(condition, isFirstOfSeries(condition))
    return paginate(query, selectDocuments(actor, where).orderBy(...order), { from: documents, where })
  }

  const { hits, total } = await searchDocuments({
    ...{ q, condition, effort: THOROUGH, limit: itemsPerPage, offset: (page - 1) * itemsPerPage },
    order: ordering(query.sort ?? 'relevance', { ...choices, relevance: RELEVANCE }, name, documents.id),
  })
  const stored = keyBy(
    await readDocuments(
      actor,
      hits.map(({ id }) => id),
    ),
    ({ id }) => id,
  )
  const listed = hits.flatMap(({ id, match }) => (stored[id] ? { ...stored[id], match } : []))
  return { items: listed, totalItems: Math.min(total, countUpTo), page, itemsPerPage }
}

/** The documents of a machine's installations, and of the items that they hold. */
export function installedIn(actor: Actor, machineId: string): SQL | undefined {
  return or(
    and(eq(documents.ownerId, machineId), isNotNull(documents.linkId), isNull(documents.commentId)),
    ofItemsInstalled(actor, eq(links.machineId, machineId)),
  )
}

function ofItemsInstalled(actor: Actor, whichLinks: SQL): SQL {
  return sql`(${documents.commentId} is null
    and ${documents.ownerId} in (select ${links.itemId} from ${links} where ${and(whichLinks, visibleLinks(actor))}))`
}

/** The documents of a site, of its machines, and of what is installed in them. */
function onSite(actor: Actor, siteId: string): SQL | undefined {
  const machines = sql`(select ${items.id} from ${items} where ${items.siteId} = ${siteId})`
  return or(
    eq(documents.ownerId, siteId),
    sql`${documents.ownerId} in ${machines}`,
    ofItemsInstalled(actor, sql`${links.machineId} in ${machines}`),
  )
}

export async function readDocument(actor: Actor, id: string): Promise<StoredDocument> {
  return found(await selectDocuments(actor, and(eq(documents.id, id), visibleDocuments(actor))))
}

/** Documents that the caller has found to be visible, in their order. */
export function readDocuments(actor: Actor, ids: string[]): Promise<StoredDocument[]> {
  return selectDocuments(actor, anyOf(documents.id, ids)).orderBy(documents.position)
}

/** The files of comments that the caller has found to be visible, by comment. */
export async function filesOfComments(
  actor: Actor,
  commentIds: string[],
): Promise<Map<string | null, StoredDocument[]>> {
  const condition = and(anyOf(documents.commentId, commentIds), isNull(documents.trashId))
  return Map.groupBy(
    await selectDocuments(actor, condition).orderBy(documents.position),
    ({ commentId }) => commentId,
  )
}

export async function coversOf(itemIds: string[]): Promise<Map<string | null, Item['cover']>> {
  const covers = await db()
    .select({ itemId: documents.itemId, id: documents.id, thumbnailUrl: documentUrl('thumbnail') })
    .from(documents)
    .where(and(anyOf(documents.itemId, itemIds), sql`is_cover`, isNull(documents.trashId)))
  return new Map(covers.map(({ itemId, ...cover }) => [itemId, cover]))
}
