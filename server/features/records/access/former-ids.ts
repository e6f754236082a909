import { eq, sql, type SQL } from 'drizzle-orm'
import { db } from '#server/platform/database/client'
import { aliases } from '#server/platform/database/tables'

/** The id of the record that has taken over from this one in a merge, or else the id itself. */
export function currentId(id: string): SQL {
  return sql`coalesce((select coalesce(${aliases.itemId}, ${aliases.supplierId}) from ${aliases} where ${aliases.formerId} = ${id}), ${id})`
}

/** The ids of the records that were merged into this one. */
export async function formerIdsOf(id: string): Promise<string[]> {
  const rows = await db()
    .select({ formerId: aliases.formerId })
    .from(aliases)
    .where(sql`${eq(aliases.itemId, id)} or ${eq(aliases.supplierId, id)}`)
  return rows.flatMap(({ formerId }) => formerId ?? [])
}
