import { and, eq } from 'drizzle-orm'
import type { ItemKind } from '#shared/kinds'
import type { BulkEdit } from '#shared/schemas/items'
import type { Actor } from '#server/features/records/access/actor'
import { assertCategories, visibleItems } from '#server/features/records/access/find-records'
import { itemHolder } from '#server/features/catalog/fields/merged-fields'
import { saveValuesOnAll } from '#server/features/catalog/fields/save-values'
import { refreshSearchExtra } from '#server/features/catalog/fields/search-extra'
import { recordItemChange } from '#server/features/records/history/record-change'
import { layOutMachines } from '#server/features/catalog/skeletons/lay-out'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { items, NOW } from '#server/platform/database/tables'
import { invalid } from '#server/platform/errors'
import { machineColumns } from './machine-columns'
import { followNewCategories } from './save-items'

/** Gives several items the same category, location or values: all of them or none. */
export function editItems(
  actor: Actor,
  kind: ItemKind,
  { ids, categoryId, values = {}, ...ofMachines }: BulkEdit,
): Promise<{ updated: number }> {
  return recordItemChange(actor, `${kind}.update`, async () => {
    const chosen = anyOf(items.id, ids)
    const before = await db()
      .select()
      .from(items)
      .where(and(chosen, eq(items.kind, kind), visibleItems(actor)))
      .orderBy(items.id)
      .for('no key update')
    if (before.length < new Set(ids).size) throw invalid('ids', 'unknownReference')
    if (categoryId) await assertCategories('categoryId', kind, [categoryId])

    const columns = kind === 'machine' && (await machineColumns(actor, ofMachines, before))
    const after = await db()
      .update(items)
      .set({ ...columns, categoryId, updatedAt: NOW })
      .where(chosen)
      .returning()
    const moved = after.filter((item) =>
      before.some((old) => old.id === item.id && old.categoryId !== item.categoryId),
    )
    await followNewCategories(moved)
    if (kind === 'machine') await layOutMachines(moved)
    await saveValuesOnAll(after.map(itemHolder), values, 'existing')
    await refreshSearchExtra(chosen)
    return { updated: after.length }
  })
}
