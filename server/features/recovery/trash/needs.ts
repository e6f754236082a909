import { sql, type SQL } from 'drizzle-orm'
import { RECORD_NEEDS, TRASHED_ROWS } from '#server/features/records/kinds/needs'
import { TRASHABLE_TABLES } from '#server/features/records/kinds/record-tables'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'

/** Which trash entries need which others, as rows of `entry_id`, `needed_id` and `belongs`. */
export function trashNeeds(): SQL {
  return sql`(
    select distinct need.trash_id as entry_id, needed.trash_id as needed_id, belongs
    from ${RECORD_NEEDS} join ${TRASHED_ROWS} needed on needed.id = need.needed_id
    where need.trash_id is not null and need.trash_id <> needed.trash_id
  )`
}

/** Keeps what an entry needs from going to the trash, until the transaction ends. */
export async function lockNeedsOf(entryId: string): Promise<void> {
  const needed = await db().execute<{ id: string }>(
    sql`select distinct needed_id as id from ${RECORD_NEEDS} where trash_id = ${entryId}`,
  )
  const ids = needed.map(({ id }) => id)
  for (const table of ids.length > 0 ? TRASHABLE_TABLES : [])
    await db().execute(sql`select from ${table.sql} where ${anyOf(table.column('id'), ids)} for key share`)
}
