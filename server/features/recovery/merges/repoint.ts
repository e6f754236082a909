import { and, eq, sql, type SQL } from 'drizzle-orm'
import type { PgColumn } from 'drizzle-orm/pg-core'
import { snakeCase } from '#shared/text/snake-case'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { aliases, comments, documents, fieldValues } from '#server/platform/database/tables'

/** Makes the rows that name one record in a column name another, those in the trash included. */
export async function repoint(
  column: PgColumn,
  fromId: string,
  toId: string,
  condition?: SQL,
): Promise<void> {
  const newVersion = 'version' in column.table ? sql`, version = version + 1, updated_at = now()` : sql``
  await db().execute(sql`
    update ${column.table} set ${sql.identifier(snakeCase(column.name))} = ${toId} ${newVersion} where ${and(eq(column, fromId), condition)}`)
}

/** Moves what items and suppliers both have. A document that both records show stays behind, and goes with the merged one. */
export async function moveAttachments(
  owner: 'itemId' | 'supplierId',
  fromId: string,
  toId: string,
): Promise<void> {
  const series = sql`coalesce(${documents.seriesId}, ${documents.id})`
  const shownOnBoth = sql`${series} in (select ${series} from ${documents} where ${documents.ownerId} = ${toId} and ${documents.trashId} is null)`
  if ((await db().$count(documents, and(eq(documents.itemId, toId), eq(documents.isCover, true)))) > 0)
    await db()
      .update(documents)
      .set({ isCover: false })
      .where(and(eq(documents.itemId, fromId), eq(documents.isCover, true)))
  await repoint(documents[owner], fromId, toId, sql`(${documents.trashId} is not null or not ${shownOnBoth})`)
  for (const column of [comments[owner], aliases[owner], fieldValues.recordId])
    await repoint(column, fromId, toId)
}

/** How many documents and comments a merge would move. */
export async function countAttachments(ids: string[]): Promise<Record<'documents' | 'comments', number>> {
  const count = (table: typeof documents | typeof comments): Promise<number> =>
    db().$count(table, and(anyOf(table.ownerId, ids), sql`${table.trashId} is null`))
  return { documents: await count(documents), comments: await count(comments) }
}

export async function currentChangeId(): Promise<string> {
  const [row] = await db().execute<{ id: string }>(sql`select current_change() as id`)
  return String(row?.id)
}
