import { sql } from 'drizzle-orm'
import type { Actor } from '#server/features/records/access/actor'
import { ownerIsVisible } from '#server/features/records/access/site-limits'
import { nameOfRow, RECORD_TABLES } from '#server/features/records/kinds/record-tables'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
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
      where ${anyOf(changeEntries.rowId, ids)} and ${changeEntries.before} is not null and ${changeEntries.after} is null
        and ${changeEntries.tableName} <> 'field_values' and ${ownerIsVisible(actor, changeEntries.ownerId)}
      union all ${sql.join(current, sql` union all `)}
    ) named where name is not null and ${ownerIsVisible(actor, sql`id`)}`)
  return Object.fromEntries(rows.map(({ id, name }) => [id, name]))
}
