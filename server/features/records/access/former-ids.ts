import { and, eq, isNotNull, sql, type SQL } from 'drizzle-orm'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { aliases } from '#server/platform/database/tables'

/** The id of the record that has taken over from this one in a merge, or else the id itself. */
export function currentId(id: string): SQL {
  return sql`coalesce((select coalesce(${aliases.itemId}, ${aliases.supplierId}) from ${aliases} where ${aliases.formerId} = ${id}), ${id})`
}

/** As `currentId`, for work that was done on a device before a merge and arrives after it. */
export async function readCurrentId(id: string): Promise<string> {
  const [row] = await db().execute<{ id: string }>(sql`select ${currentId(id)} as id`)
  return row?.id ?? id
}

/** For each of these items that has any, the ids of the items that were merged into it. */
export async function formerIdsOfItems(itemIds: string[]): Promise<Map<string | null, string[]>> {
  const rows = await db()
    .select({
      itemId: aliases.itemId,
      ids: sql<string[]>`json_agg(${aliases.formerId} order by ${aliases.formerId})`,
    })
    .from(aliases)
    .where(and(anyOf(aliases.itemId, itemIds), isNotNull(aliases.formerId)))
    .groupBy(aliases.itemId)
  return new Map(rows.map(({ itemId, ids }) => [itemId, ids]))
}

/** The ids of the records that were merged into this one. */
export async function formerIdsOf(id: string): Promise<string[]> {
  const rows = await db()
    .select({ formerId: aliases.formerId })
    .from(aliases)
    .where(sql`${eq(aliases.itemId, id)} or ${eq(aliases.supplierId, id)}`)
  return rows.flatMap(({ formerId }) => formerId ?? [])
}
