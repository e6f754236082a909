import { and, isNotNull, or, sql, type SQL } from 'drizzle-orm'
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

/** For each of these records that has any, the ids of the records that were merged into it. */
export async function formerIdsOf(ids: string[]): Promise<Map<string, string[]>> {
  const heirId = sql<string>`coalesce(${aliases.itemId}, ${aliases.supplierId})`
  const rows = await db()
    .select({ heirId, formerIds: sql<string[]>`json_agg(${aliases.formerId} order by ${aliases.formerId})` })
    .from(aliases)
    .where(and(or(anyOf(aliases.itemId, ids), anyOf(aliases.supplierId, ids)), isNotNull(aliases.formerId)))
    .groupBy(heirId)
  return new Map(rows.map((row) => [row.heirId, row.formerIds]))
}
