import { and, eq, sql } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import type { TrashEntry } from '#shared/schemas/history'
import { refreshSearchExtra, suppliedBy } from '#server/features/catalog/fields/search-extra'
import { followNewCategories } from '#server/features/catalog/items/save-items'
import { keepChangedRows } from '#server/features/recovery/revert/keep-records'
import { revertEdit } from '#server/features/recovery/revert/revert-edit'
import {
  collectRows,
  narrowToColumns,
  removeCreated,
  restoreDeleted,
  restoreUpdated,
} from '#server/features/recovery/revert/revert-rows'
import { CURRENT_SNAPSHOT, IS_KEPT, keepWhere, run } from '#server/features/recovery/revert/working-tables'
import { restoreFromTrash } from '#server/features/recovery/trash/trash'
import type { Actor } from '#server/features/records/access/actor'
import { RECORD_TABLES, REFERENCES, type RecordTable } from '#server/features/records/kinds/record-tables'
import { recordDefinitionChange } from '#server/features/records/history/record-change'
import { anyOf, idArray } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { lockRows } from '#server/platform/database/lock-rows'
import { aliases, changes, items, stockMovements, suppliers, trash } from '#server/platform/database/tables'
import { found, refusal } from '#server/platform/errors'
import { settleLedgers } from './merge-stock'

const reversed = alias(stockMovements, 'reversed')

/** Each column of these goes back by itself. A row of any other table goes back whole or not at all. */
const BY_COLUMN = ['items', 'suppliers', 'stock_levels', 'stock_movements']

/** Restores a record from the trash. For one that was merged, that undoes its merge. */
export async function restoreOrUnmerge(actor: Actor, id: string): Promise<TrashEntry> {
  const [merged] = await db()
    .select()
    .from(aliases)
    .innerJoin(trash, eq(trash.id, aliases.formerId))
    .where(eq(aliases.formerId, id))
  if (!merged) return restoreFromTrash(actor, id)
  return found((await undoMerge(actor, merged.aliases.changeId)).filter((entry) => entry.id === id))
}

export async function revertOrUnmerge(actor: Actor, changeId: string): Promise<void> {
  const [change] = await db().select().from(changes).where(eq(changes.id, changeId))
  await (change?.action.endsWith('.merge') ? undoMerge(actor, changeId) : revertEdit(actor, changeId))
}

/**
 * Gives the merged records back what they had, from the history of the merge. Unlike a revert, it does not wait for nothing
 * to have changed: what was edited or added since stays with the kept record.
 */
function undoMerge(actor: Actor, changeId: string): Promise<TrashEntry[]> {
  return recordDefinitionChange(actor, 'merge.split', async () => {
    const written = await collectRows(actor, changeId, RECORD_TABLES)
    const { keptId, twinIds } = await lockMerged(changeId)
    const ids = [keptId, ...twinIds]

    // Two suppliers cannot share a name, so the kept one gives up the name that it took before its twin comes back.
    await run(
      sql`update ${suppliers} set name = before ->> 'name' from undone where row_id = ${keptId} and ${suppliers.id} = row_id and name = after ->> 'name'`,
    )
    const restored: TrashEntry[] = []
    for (const id of twinIds) restored.push(await restoreFromTrash(actor, id))
    await putRowsBack(written)

    await run(sql`
      update ${stockMovements} set item_id = ${reversed.itemId} from ${stockMovements} ${reversed}
      where ${reversed.id} = ${stockMovements.reversesId} and ${stockMovements.itemId} = ${keptId} and ${anyOf(reversed.itemId, twinIds)}`)
    await settleLedgers(ids)
    await followNewCategories(await db().select().from(items).where(anyOf(items.id, ids)))
    await refreshSearchExtra(suppliedBy(sql`select unnest(${idArray(ids)})`))
    return restored
  })
}

/** A merge can be undone while all that it merged is in the trash, and the record that it kept is not. */
async function lockMerged(changeId: string): Promise<{ keptId: string; twinIds: string[] }> {
  const merged = await db().execute<{ keptId: string; twinId: string }>(sql`
    select coalesce(after ->> 'item_id', after ->> 'supplier_id') as "keptId", after ->> 'former_id' as "twinId"
    from undone where table_name = 'aliases' and before is null and after ? 'former_id'`)
  const [{ keptId }, twinIds] = [found(merged), merged.map(({ twinId }) => twinId)]
  for (const table of [items, suppliers])
    await lockRows(table, anyOf(table.id, [keptId, ...twinIds]), 'update')

  const [deleted] = await db().select().from(trash).where(eq(trash.id, keptId))
  if (deleted) throw refusal('conflict', 'restoreFirst', { names: deleted.name })
  const waiting = await db()
    .select({ id: trash.id })
    .from(aliases)
    .innerJoin(trash, eq(trash.id, aliases.formerId))
    .where(and(eq(aliases.changeId, changeId), sql`${keptId} in (${aliases.itemId}, ${aliases.supplierId})`))
  if (waiting.length < twinIds.length) throw refusal('conflict', 'mergeIsFinal')
  return { keptId, twinIds }
}

async function putRowsBack(tables: RecordTable[]): Promise<void> {
  // The trash has already brought these back.
  await run(sql`delete from undone where not before ? 'trash_id' and after ? 'trash_id'`)
  await run(sql`update undone set record_id = row_id`)
  for (const table of tables) {
    if (BY_COLUMN.includes(table.table)) await leaveEditedColumns(table)
    await narrowToColumns(table)
    await keepChangedRows(table.table)
  }
  for (const { table, column, target } of REFERENCES.filter((one) =>
    tables.some((written) => written.table === one.table),
  ))
    await keepWhere(
      table,
      sql``,
      sql`before ->> ${column}::text is not null and before -> ${column}::text is distinct from after -> ${column}::text
        and not exists (select from ${target.sql} needed where needed.id = (before ->> ${column}::text)::uuid and ${target.trash ? sql`needed.trash_id is null` : sql`true`})`,
    )
  for (const step of [removeCreated, restoreUpdated, restoreDeleted])
    for (const table of tables) await step(table)
  for (const table of tables.filter(({ columns }) => 'version' in columns))
    await run(
      sql`update ${table.sql} set version = version + 1, updated_at = now() where id in (select row_id from undone where not ${IS_KEPT})`,
    )
}

/** Takes out of the undo the columns that no longer hold what the merge wrote. */
function leaveEditedColumns(table: RecordTable): Promise<number> {
  const edited = sql`array(select key from jsonb_object_keys(before || after) key where ${CURRENT_SNAPSHOT} -> key is distinct from after -> key)`
  return run(sql`
    update undone set before = before - ${edited}, after = after - ${edited} from ${table.sql} current
    where table_name = ${table.table} and current.id = row_id and before is not null and after is not null`)
}
