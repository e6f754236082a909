import { or, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import type { Actor } from '#server/features/records/access/actor'
import { ownerIsVisible } from '#server/features/records/access/site-limits'
import { nameOfRow, RECORD_TABLES } from '#server/features/records/kinds/record-tables'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { matchesColumns, matchesItem, matchesRowOf } from '#server/platform/database/lists'
import { changeEntries } from '#server/platform/database/tables'

const NAMED = RECORD_TABLES.filter(({ name }) => name)

/** What to call each id in history. A record that is gone goes by the last name that history has of it. */
export async function namesOf(actor: Actor, ids: string[]): Promise<Record<string, string>> {
  const current = NAMED.map(
    (table) =>
      sql`select id, ${nameOfRow(table)} as name from ${table.sql} where ${anyOf(table.column('id'), ids)}`,
  )
  const rows = await db().execute<{ id: string; name: string }>(sql`
    select id, name from (
      select ${changeEntries.rowId} as id, coalesce(${changeEntries.before} ->> 'name', ${changeEntries.before} ->> 'label', ${changeEntries.before} ->> 'title') as name from ${changeEntries}
      where ${changeEntries.after} is null and ${ownerIsVisible(actor, changeEntries.ownerId)}
        and (${anyOf(changeEntries.ownerId, ids)} and ${changeEntries.rowId} = ${changeEntries.ownerId} or ${anyOf(changeEntries.rowId, ids)} and ${changeEntries.rowId} <> ${changeEntries.ownerId} and ${changeEntries.tableName} <> 'field_values')
      union all ${sql.join(current, sql` union all `)}
    ) named where name is not null and ${ownerIsVisible(actor, sql`id`)}`)
  return Object.fromEntries(rows.map(({ id, name }) => [id, name]))
}

/** Whether the id is that of a record whose name holds the words of `q`. An item is found as in any search. */
export function isNamedLike(id: SQLWrapper, q: string): SQL | undefined {
  const others = NAMED.filter(({ key }) => key !== 'items' && key !== 'links')
  return or(
    matchesItem(id, q),
    ...others.map((table) => matchesRowOf(table.table, id, matchesColumns([nameOfRow(table)], q))),
  )
}
