import { sql, type SQL } from 'drizzle-orm'
import { idArray } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { changeEntries, IS_PACK } from '#server/platform/database/tables'

// An entry for each row that an import creates would take almost as much space as the rows. So one entry, a pack, holds
// up to 250 of them in arrays, which PostgreSQL compresses. The rows of a pack share a table. They also share their
// owner, or are all of the catalog, so site limits apply to a pack as to any entry. It has no `before` and no `after`.

/** From here to the end of the action, the history of new rows is packed. */
export async function startPacking(): Promise<void> {
  await db().execute(sql`select set_config('millwright.pack_history', 'on', true)`)
}

/** A query of the `id` and `change_id` of the packs that hold a row of one of these catalog items. */
export function packsOf(itemIds: string[]): SQL {
  const { id, changeId, packOwnerIds } = changeEntries
  // One lookup for each item. Testing the packs against the whole list compares every id with every other.
  return sql`select id, change_id from unnest(${idArray(itemIds)}) item_id, lateral (
    select ${id}, ${changeId} from ${changeEntries} where ${packOwnerIds} @> array[item_id] offset 0) packs`
}

export function isPackOf(itemIds: string[]): SQL {
  return sql`(${IS_PACK} and ${changeEntries.id} in (select id from (${packsOf(itemIds)}) packs))`
}

/**
 * The entries that meet a condition, with one row for each row of a pack. It goes by the name of `change_entries`, and
 * has its columns. The rows come in the order in which they were written. Do not sort them again to take the first few:
 * PostgreSQL 15 would then unpack them all.
 */
export function unpacked(condition: SQL | undefined): SQL {
  const { id, changeId, tableName, rowId, ownerId, before, after } = changeEntries
  return sql`(
    select ${id}, position, ${changeId}, ${tableName}, coalesce(packed_id, packed_owner_id, ${rowId}) as row_id,
      coalesce(packed_owner_id, ${ownerId}) as owner_id, ${before}, coalesce(snapshot, ${after}) as after
    from (select * from ${changeEntries} where ${condition} order by ${id}) ${changeEntries}
    left join unnest(${changeEntries.packRowIds}, ${changeEntries.packOwnerIds}, ${changeEntries.packSnapshots})
      with ordinality packed (packed_id, packed_owner_id, snapshot, position) on true
  ) ${changeEntries}`
}
