import { and, eq, sql } from 'drizzle-orm'
import type { ItemKind } from '#shared/kinds'
import type { Item } from '#shared/schemas/items'
import type { Actor } from '#server/features/access/actor'
import { visibleItems } from '#server/features/access/find-records'
import { coverOf } from '#server/features/documents/read-documents'
import { itemHolder, mergedFieldsOf } from '#server/features/fields/merged-fields'
import { db } from '#server/platform/database/client'
import { readRows } from '#server/platform/database/read-rows'
import { items, itemSuppliers, publicColumns, suppliers } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'

const { searchExtra: _extra, searchText: _text, ...storedColumns } = publicColumns(items)

// Subqueries, not joins: they run for the rows of the page alone.
export const itemColumns = {
  ...storedColumns,
  categoryName: sql<string | null>`(select name from categories where categories.id = items.category_id)`,
  siteName: sql<string | null>`(select name from sites where sites.id = items.site_id)`,
}

export async function readItem(actor: Actor, kind: ItemKind, id: string): Promise<Item> {
  const item = found(
    await readRows(
      db()
        .select(itemColumns)
        .from(items)
        .where(and(eq(items.id, id), eq(items.kind, kind), visibleItems(actor))),
    ),
  )
  const [customFields, itsSuppliers, cover] = await Promise.all([
    mergedFieldsOf(itemHolder(item)),
    suppliersOf(id),
    coverOf(id),
  ])
  return { ...item, customFields, suppliers: itsSuppliers, cover }
}

export function suppliersOf(itemId: string): Promise<Item['suppliers']> {
  return readRows(
    db()
      .select({ supplierId: suppliers.id, name: suppliers.name, reference: itemSuppliers.reference })
      .from(itemSuppliers)
      .innerJoin(suppliers, eq(suppliers.id, itemSuppliers.supplierId))
      .where(eq(itemSuppliers.itemId, itemId))
      .orderBy(itemSuppliers.position),
  )
}
