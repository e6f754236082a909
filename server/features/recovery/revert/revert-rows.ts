import { sql } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import type { Named } from '#shared/schemas/common'
import type { Actor } from '#server/features/records/access/actor'
import { ownerIsVisible } from '#server/features/records/access/site-limits'
import { refreshSearchExtra } from '#server/features/catalog/fields/search-extra'
import { db } from '#server/platform/database/client'
import { refusal } from '#server/platform/errors'
import { keepEditedRecords, keepRecordsInUse } from './keep-records'
import { keepRewrittenRecords } from './later-changes'
import { contentColumns, isVersioned, RECORD_COLUMNS } from './revertible-tables'
import { IS_KEPT, run, type Reach } from './working-tables'

export interface Reverted {
  /** The records that were edited or put to use since, and are left as they are. */
  kept: Named[]
  totalKept: number
}

const name = sql.identifier

/**
 * Puts back what one action wrote, from its history, a record at a time and all by set. A record that
 * is no longer as the action left it is kept whole, with whatever it needs. Run it within a reshaping.
 */
export async function revertRows(
  actor: Actor,
  changeId: string,
  reach: Reach = 'records',
): Promise<Reverted> {
  await run(sql`update changes set reverted_id = ${changeId} where id = current_change()`)
  const tables = await collectRows(actor, changeId)
  if (reach === 'columns') for (const table of tables) await narrowToColumns(table)
  await keepEditedRecords(changeId, tables)
  await keepRewrittenRecords(changeId, reach)
  for (const table of tables.toReversed()) await restoreUpdated(table)
  await keepRecordsInUse(tables)
  for (const table of tables.toReversed()) await removeCreated(table)
  for (const table of tables) await restoreDeleted(table)

  const revertedIds = sql`(select record_id from undone where not ${IS_KEPT})`
  for (const table of Object.keys(RECORD_COLUMNS).filter(isVersioned)) {
    await run(
      sql`update ${name(table)} set version = version + 1, updated_at = now() where id in ${revertedIds}`,
    )
  }
  await refreshSearchExtra(sql`items.id in ${revertedIds}`)
  return listKept()
}

/** Fills the table `undone` with each row's state before and after the action, and gives the tables concerned. */
async function collectRows(actor: Actor, changeId: string): Promise<string[]> {
  const recordId = Object.entries(RECORD_COLUMNS).flatMap(([table, columns]) =>
    columns.map(
      (column) =>
        sql`case when table_name = ${table} then (coalesce(after, before) ->> ${column}::text)::uuid end`,
    ),
  )
  await run(sql`set local enable_nestloop = off; set local jit = off`)
  await run(sql`create temp table kept (id uuid primary key) on commit drop`)
  await run(
    sql`create temp table undone (table_name text, row_id uuid, record_id uuid, owner_id uuid, visible boolean, before jsonb, after jsonb) on commit drop`,
  )
  await run(sql`
    insert into undone
    select table_name, row_id, coalesce(${sql.join(recordId, sql`, `)}, row_id), owner_id, visible, before, after from (
      select table_name, row_id, bool_and(${ownerIsVisible(actor, sql`owner_id`)}) as visible,
        (array_agg(owner_id order by id desc))[1] as owner_id,
        (array_agg(before::jsonb order by id))[1] as before, (array_agg(after::jsonb order by id desc))[1] as after
      from change_entries where change_id = ${changeId} group by 1, 2
    ) net where before is distinct from after`)
  await run(sql`analyze undone`)

  const present = await db().execute<{ name: string; visible: boolean }>(
    sql`select table_name as name, bool_and(visible) as visible from undone group by 1`,
  )
  if (present.some(({ visible }) => !visible)) throw refusal('forbidden', 'allSitesNeeded')
  if (present.some((table) => !(table.name in RECORD_COLUMNS))) throw refusal('conflict', 'notRevertible')
  return Object.keys(RECORD_COLUMNS).filter((table) => present.some((one) => one.name === table))
}

/** Where later edits touched only other columns, makes the action look as if it had come after them. */
function narrowToColumns(table: string): Promise<number> {
  const snapshot = sql`jsonb_strip_nulls(to_jsonb(current) - unrecorded_columns())`
  const changed = sql`(select key from jsonb_object_keys(before || after) key where before -> key is distinct from after -> key)`
  return run(sql`
    update undone set after = ${snapshot},
      before = jsonb_strip_nulls(${snapshot} || (select jsonb_object_agg(key, before -> key) from ${changed} changed))
    from ${name(table)} current
    where table_name = ${table} and current.id = row_id and before is not null and after is not null
      and not exists (select from ${changed} changed where key <> 'position' and ${snapshot} -> key is distinct from after -> key)`)
}

function restoreUpdated(table: string): Promise<number> {
  return run(sql`
    update ${name(table)} set (${contentColumns(table)}) = (select ${contentColumns(table)} from jsonb_populate_record(null::${name(table)}, before))
    from undone where table_name = ${table} and ${name(table)}.id = row_id and before is not null and after is not null and not ${IS_KEPT}`)
}

async function removeCreated(table: string): Promise<void> {
  // The checks of foreign keys look up one row at a time, which is what nested loops are for.
  await run(sql`set local enable_nestloop = on`)
  await run(
    sql`delete from ${name(table)} where id = any(array(select row_id from undone where table_name = ${table} and before is null and not ${IS_KEPT}))`,
  )
}

function restoreDeleted(table: string): Promise<number> {
  return run(sql`
    insert into ${name(table)} (id, ${contentColumns(table)})
    select row_id, ${contentColumns(table)} from undone, jsonb_populate_record(null::${name(table)}, before)
    where table_name = ${table} and after is null and not ${IS_KEPT}
    on conflict do nothing`)
}

async function listKept(): Promise<Reverted> {
  const named = ['items', 'categories', 'fields', 'sites', 'locations', 'suppliers', 'documents'].map(
    (table) => sql`select id, name from ${name(table)}`,
  )
  const rows = await db().execute<Named & { total: number }>(sql`
    select id, name, count(*) over ()::int as total
    from kept join (
      ${sql.join(named, sql` union all `)}
      union all select id, title from tasks
      union all select id, concat_ws(' › ', machine_name, name) collate natural_order from value_holders where link_id is not null
    ) records using (id)
    order by name limit ${LIMITS.examples}`)
  return { kept: rows.map(({ id, name: label }) => ({ id, name: label })), totalKept: rows[0]?.total ?? 0 }
}
