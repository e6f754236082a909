import { eq, sql } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import type { Named } from '#shared/schemas/common'
import { refreshSearchExtra, suppliedBy } from '#server/features/catalog/fields/search-extra'
import type { Actor } from '#server/features/records/access/actor'
import { ownerIsVisible } from '#server/features/records/access/site-limits'
import { unpacked } from '#server/features/records/history/packs'
import {
  nameOfRow,
  RECORD_TABLES,
  recordOfEntry,
  type RecordTable,
} from '#server/features/records/kinds/record-tables'
import { db } from '#server/platform/database/client'
import { changeEntries, changes, items, valueHolders } from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'
import { keepEditedRecords, keepRecordsInUse, keepSeriesWhole } from './keep-records'
import { keepRewrittenRecords } from './later-changes'
import { lockUndoneRecords } from './lock-records'
import { contentColumns, REVERTIBLE_TABLES } from './revertible-tables'
import { CURRENT_SNAPSHOT, IS_KEPT, run, type Reach } from './working-tables'

export interface Reverted {
  /** The records that were edited or put to use since, and are left as they are. */
  kept: Named[]
  totalKept: number
}

const REVERTED_IDS = sql`(select record_id from undone where not ${IS_KEPT})`
const RENAMED_SUPPLIERS = sql`select row_id from undone where table_name = 'suppliers' and before -> 'name' <> after -> 'name'`

/**
 * Puts back what one action wrote, from its history. Each step is one statement over all the rows of a table.
 * A record that is no longer as the action left it is kept whole, with whatever it needs.
 * `alsoRemoves` names tables that cannot be reverted in general, but in which this action only created rows.
 */
export async function revertRows(
  actor: Actor,
  changeId: string,
  reach: Reach,
  onProgress?: (fraction: number) => void,
  alsoRemoves: RecordTable['key'][] = [],
): Promise<Reverted> {
  await run(sql`update ${changes} set reverted_id = ${changeId} where ${changes.id} = current_change()`)
  const tables = await collectRows(
    actor,
    changeId,
    RECORD_TABLES.filter(({ key, revert }) => revert || alsoRemoves.includes(key)),
  )
  const lastFirst = tables.toReversed()
  const steps: (() => Promise<unknown>)[] = [
    () => lockUndoneRecords(tables),
    ...(reach === 'columns' ? tables.map((table) => () => narrowToColumns(table)) : []),
    () => keepEditedRecords(changeId, tables),
    () => keepRewrittenRecords(changeId, reach),
    keepSeriesWhole,
    ...lastFirst.map((table) => () => restoreUpdated(table)),
    () => keepRecordsInUse(tables),
    ...lastFirst.map((table) => () => removeCreated(table)),
    ...tables.map((table) => () => restoreDeleted(table)),
    raiseVersions,
    () => refreshSearchExtra(sql`${items.id} in ${REVERTED_IDS}`),
    () => refreshSearchExtra(suppliedBy(RENAMED_SUPPLIERS)),
  ]
  for (const [index, step] of steps.entries()) {
    onProgress?.((index + 1) / (steps.length + 1))
    await step()
  }
  return listKept()
}

/** Fills the table `undone` with each row's state before and after the action, and gives the tables concerned. */
export async function collectRows(
  actor: Actor,
  changeId: string,
  allowed: RecordTable[],
): Promise<RecordTable[]> {
  await run(sql`set local enable_nestloop = off; set local jit = off`)
  await run(sql`create temp table kept (id uuid primary key) on commit drop`)
  await run(
    sql`create temp table undone (table_name text, row_id uuid, record_id uuid, owner_id uuid, visible boolean, before jsonb, after jsonb) on commit drop`,
  )
  await run(sql`
    insert into undone
    select table_name, row_id, ${recordOfEntry}, owner_id, visible, before, after from (
      select ${changeEntries.tableName}, ${changeEntries.rowId}, bool_and(${ownerIsVisible(actor, changeEntries.ownerId)}) as visible,
        (array_agg(${changeEntries.ownerId} order by ${changeEntries.id} desc))[1] as owner_id,
        (array_agg(${changeEntries.before}::jsonb order by ${changeEntries.id}))[1] as before, (array_agg(${changeEntries.after}::jsonb order by ${changeEntries.id} desc))[1] as after
      from ${unpacked(eq(changeEntries.changeId, changeId))} group by 1, 2
    ) net where before is distinct from after`)
  await run(sql`analyze undone`)

  const present = await db().execute<{ name: string; visible: boolean }>(
    sql`select table_name as name, bool_and(visible) as visible from undone group by 1`,
  )
  const tables = allowed.filter(({ table }) => present.some(({ name }) => name === table))
  if (present.some(({ visible }) => !visible)) throw refusal('forbidden', 'allSitesNeeded')
  if (tables.length < present.length) throw refusal('conflict', 'notRevertible')
  return tables
}

/** Where later edits touched only other columns, copies them into the action's snapshots, so that the revert keeps them. */
export function narrowToColumns(table: RecordTable): Promise<number> {
  const changed = sql`(select key from jsonb_object_keys(before || after) key where before -> key is distinct from after -> key)`
  return run(sql`
    update undone set after = ${CURRENT_SNAPSHOT},
      before = jsonb_strip_nulls(${CURRENT_SNAPSHOT} || (select coalesce(jsonb_object_agg(key, before -> key), '{}') from ${changed} changed))
    from ${table.sql} current
    where table_name = ${table.table} and current.id = row_id and before is not null and after is not null
      and not exists (select from ${changed} changed where key <> 'position' and ${CURRENT_SNAPSHOT} -> key is distinct from after -> key)`)
}

export function restoreUpdated(table: RecordTable): Promise<number> {
  return run(sql`
    update ${table.sql} set (${contentColumns(table)}) = (select ${contentColumns(table)} from jsonb_populate_record(null::${table.sql}, before))
    from undone where table_name = ${table.table} and ${table.column('id')} = row_id and before is not null and after is not null and not ${IS_KEPT}`)
}

export async function removeCreated(table: RecordTable): Promise<void> {
  // Nested loops are allowed again, since foreign key checks look up one row at a time.
  await run(sql`set local enable_nestloop = on`)
  await run(
    sql`delete from ${table.sql} where id = any(array(select row_id from undone where table_name = ${table.table} and before is null and not ${IS_KEPT}))`,
  )
}

export function restoreDeleted(table: RecordTable): Promise<number> {
  return run(sql`
    insert into ${table.sql} (id, ${contentColumns(table)})
    select row_id, ${contentColumns(table)}
    from (select row_id, before from undone where table_name = ${table.table} and after is null and not ${IS_KEPT}) deleted,
      jsonb_populate_record(null::${table.sql}, before)
    on conflict do nothing`)
}

async function raiseVersions(): Promise<void> {
  for (const table of REVERTIBLE_TABLES.filter(({ types }) => types))
    await run(
      sql`update ${table.sql} set version = version + 1, updated_at = now() where id in ${REVERTED_IDS}`,
    )
}

async function listKept(): Promise<Reverted> {
  const named = REVERTIBLE_TABLES.filter(({ types, key }) => types && key !== 'links').map(
    (table) => sql`select id, ${nameOfRow(table)} as name from ${table.sql}`,
  )
  // An installation is named with its machine.
  const rows = await db().execute<Named & { total: number }>(sql`
    select id, name, count(*) over ()::int as total
    from kept join (
      ${sql.join(named, sql` union all `)}
      union all select ${valueHolders.id}, concat_ws(' › ', ${valueHolders.machineName}, ${valueHolders.name}) collate "default" from ${valueHolders} where ${valueHolders.linkId} is not null
    ) records using (id)
    order by name collate natural_order limit ${LIMITS.examples}`)
  return { kept: rows.map(({ id, name }) => ({ id, name })), totalKept: rows[0]?.total ?? 0 }
}
