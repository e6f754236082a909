import { and, eq, isNull, type SQL } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import type { Named } from '#shared/schemas/common'
import type { Slot } from '#shared/schemas/skeletons'
import { db } from '#server/platform/database/client'
import { categories, items, slots } from '#server/platform/database/tables'

export type SlotRow = typeof slots.$inferSelect

export interface LoadedSlot extends SlotRow {
  categoryName: string | null
  defaultItemName: string | null
  defaultItemCategoryId: string | null
}

export async function loadSlots(condition?: SQL): Promise<LoadedSlot[]> {
  const rows = await db()
    .select({
      slot: slots,
      categoryName: categories.name,
      defaultItemName: items.name,
      defaultItemCategoryId: items.categoryId,
    })
    .from(slots)
    .leftJoin(categories, eq(categories.id, slots.expectedCategoryId))
    .leftJoin(items, eq(items.id, slots.defaultItemId))
    .where(condition)
    .orderBy(slots.position)
  return rows.map(({ slot, ...names }) => ({ ...slot, ...names }))
}

export async function readSkeleton(categoryId: string): Promise<Slot[]> {
  const rows = await loadSlots(and(eq(slots.categoryId, categoryId), eq(slots.removed, false)))
  const byParent = Map.groupBy(rows, (row) => row.parentSlotId)

  function slotsUnder(parentId: string | null): Slot[] {
    return (byParent.get(parentId) ?? []).map((row) => ({
      id: row.id,
      label: row.label,
      kind: row.kind,
      categoryId: row.expectedCategoryId,
      categoryName: row.categoryName,
      quantity: row.quantity,
      defaultItemId: row.defaultItemId,
      defaultItemName: row.defaultItemName,
      children: slotsUnder(row.id),
    }))
  }
  return slotsUnder(null)
}

/** The categories whose skeleton has a slot that matches. */
export function skeletonsUsing(slotCondition: SQL): Promise<Named[]> {
  return db()
    .selectDistinct({ id: categories.id, name: categories.name })
    .from(slots)
    .innerJoin(categories, eq(categories.id, slots.categoryId))
    .where(and(slotCondition, eq(slots.removed, false), isNull(categories.trashId)))
    .orderBy(categories.name)
    .limit(LIMITS.examples)
}
