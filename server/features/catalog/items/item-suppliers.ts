import { and, eq, isNull, not, sql } from 'drizzle-orm'
import type { CreateItem } from '#shared/schemas/items'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { itemSuppliers, suppliers } from '#server/platform/database/tables'
import { invalid } from '#server/platform/errors'

/** Makes an item's suppliers those of the list, in its order. */
export async function saveSuppliers(
  itemId: string,
  wanted: NonNullable<CreateItem['suppliers']>,
): Promise<void> {
  const ids = wanted.map(({ supplierId }) => supplierId)
  const known = await db()
    .select()
    .from(suppliers)
    .where(and(anyOf(suppliers.id, ids), isNull(suppliers.trashId)))
  for (const [index, id] of ids.entries()) {
    const path = `suppliers.${index}.supplierId`
    const supplier = known.find((candidate) => candidate.id === id)
    if (!supplier) throw invalid(path, 'unknownReference')
    if (ids.indexOf(id) !== index) throw invalid(path, 'repeated', { text: supplier.name })
  }

  await db()
    .delete(itemSuppliers)
    .where(and(eq(itemSuppliers.itemId, itemId), not(anyOf(itemSuppliers.supplierId, ids))))
  if (wanted.length === 0) return
  await db()
    .insert(itemSuppliers)
    .values(
      wanted.map(({ supplierId, reference }, position) => ({ itemId, supplierId, reference, position })),
    )
    .onConflictDoUpdate({
      target: [itemSuppliers.itemId, itemSuppliers.supplierId],
      set: { reference: sql`excluded.reference`, position: sql`excluded.position` },
    })
}
