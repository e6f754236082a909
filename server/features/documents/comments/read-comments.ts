import { and, eq, isNotNull, isNull, sql, type SQL } from 'drizzle-orm'
import type { CommentQuery, RecordComment } from '#shared/schemas/comments'
import type { Page } from '#shared/schemas/common'
import type { Actor } from '#server/features/records/access/actor'
import { isAttachedTo, ownerColumns } from '#server/features/records/access/owner-columns'
import { ownerIsVisible } from '#server/features/records/access/site-limits'
import { filesOfComments } from '#server/features/documents/files/read-documents'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesTextOrOwner, namedWith } from '#server/platform/database/matching-owners'
import { categories, comments, items, sites, suppliers, tasks, users } from '#server/platform/database/tables'
import { nameIn, subquery } from '#server/platform/database/subquery'
import { found } from '#server/platform/errors'

const commentColumns = {
  id: comments.id,
  version: comments.version,
  createdAt: comments.createdAt,
  updatedAt: comments.updatedAt,
  content: comments.content,
  ...ownerColumns('comments'),
  authorId: comments.authorId,
  authorName: nameIn(users, comments.authorId),
  status: sql<
    RecordComment['status']
  >`case when ${comments.resolvedAt} is null then 'open' else 'resolved' end`,
  resolvedById: comments.resolvedBy,
  resolvedByName: nameIn(users, comments.resolvedBy),
  resolvedAt: comments.resolvedAt,
  taskId: subquery(
    sql<
      string | null
    >`(select ${tasks.id} from ${tasks} where ${tasks.id} = ${comments.convertedTaskId} and ${tasks.trashId} is null)`,
  ),
}

export function visibleComments(actor: Actor): SQL | undefined {
  return and(isNull(comments.trashId), ownerIsVisible(actor, comments.ownerId))
}

export async function listComments(actor: Actor, query: CommentQuery): Promise<Page<RecordComment>> {
  const { entityName, entityType, createdAt, updatedAt, resolvedAt } = commentColumns
  const condition = and(
    visibleComments(actor),
    query.entityType && eq(entityType, query.entityType),
    query.entityId ? isAttachedTo(comments, query.entityId) : undefined,
    query.machineId ? eq(comments.ownerId, query.machineId) : undefined,
    query.status && (query.status === 'open' ? isNull(resolvedAt) : isNotNull(resolvedAt)),
    await matchesTextOrOwner(comments.searchText, comments.ownerId, query.q, (word) => [
      namedWith(items, items.name, word, isNull(items.trashId)),
      namedWith(tasks, tasks.title, word),
      namedWith(sites, sites.name, word),
      namedWith(suppliers, suppliers.name, word),
      namedWith(categories, categories.name, word),
    ]),
  )
  const order = ordering(
    query.sort ?? '-createdAt',
    { createdAt, updatedAt, entityName, name: entityName },
    comments.id,
  )
  const page = await paginate(
    query,
    db()
      .select(commentColumns)
      .from(comments)
      .where(condition)
      .orderBy(...order),
    { from: comments, where: condition },
  )
  return { ...page, items: await withFiles(actor, page.items) }
}

export async function readComment(actor: Actor, id: string): Promise<RecordComment> {
  return found(await readComments(actor, eq(comments.id, id)))
}

export async function readComments(actor: Actor, condition: SQL): Promise<RecordComment[]> {
  const rows = await db()
    .select(commentColumns)
    .from(comments)
    .where(and(condition, visibleComments(actor)))
  return withFiles(actor, rows)
}

async function withFiles(actor: Actor, rows: Omit<RecordComment, 'documents'>[]): Promise<RecordComment[]> {
  const files = await filesOfComments(
    actor,
    rows.map(({ id }) => id),
  )
  return rows.map((row) => ({ ...row, documents: files.get(row.id) ?? [] }))
}
