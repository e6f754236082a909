import { or, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import type { Actor } from '#server/features/records/access/actor'
import { ownerIsVisible } from '#server/features/records/access/site-limits'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { matchesColumns, matchesItem, matchesRowOf } from '#server/platform/database/lists'

const NAMED: [table: string, name: string][] = [
  ...['items', 'sites', 'locations', 'suppliers', 'categories', 'fields', 'documents', 'users'].map(
    (table): [string, string] => [table, 'name'],
  ),
  ['tasks', 'title'],
  ['field_options', 'label'],
  ['links', 'coalesce(name_override, (select name from items where items.id = item_id), label)'],
]

/** What to call each id in history. A record that is gone goes by the last name that history has of it. */
export async function namesOf(actor: Actor, ids: string[]): Promise<Record<string, string>> {
  const current = NAMED.map(
    ([table, name]) =>
      sql`select id, ${sql.raw(name)} collate "default" as name from ${sql.identifier(table)} where ${anyOf(sql`id`, ids)}`,
  )
  const rows = await db().execute<{ id: string; name: string }>(sql`
    select id, name from (
      select row_id as id, coalesce(before ->> 'name', before ->> 'label', before ->> 'title') as name from change_entries
      where after is null and ${ownerIsVisible(actor, sql`owner_id`)}
        and (${anyOf(sql`owner_id`, ids)} and row_id = owner_id or ${anyOf(sql`row_id`, ids)} and row_id <> owner_id and table_name <> 'field_values')
      union all ${sql.join(current, sql` union all `)}
    ) named where name is not null and ${ownerIsVisible(actor, sql`id`)}`)
  return Object.fromEntries(rows.map(({ id, name }) => [id, name]))
}

/** Whether the id is that of a record whose name holds the words of `q`. An item is found as in any search. */
export function isNamedLike(id: SQLWrapper, q: string): SQL | undefined {
  const others = NAMED.filter(([table]) => table !== 'items' && table !== 'links')
  return or(
    matchesItem(id, q),
    ...others.map(([table, name]) => matchesRowOf(table, id, matchesColumns([sql.raw(name)], q))),
  )
}
