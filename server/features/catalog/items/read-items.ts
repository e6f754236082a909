import { sql, type SQL } from 'drizzle-orm'
import type { ItemKind } from '#shared/kinds'
import type { Item } from '#shared/schemas/items'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems } from '#server/features/records/access/find-records'
import { coverOf } from '#server/features/documents/files/read-documents'
import { itemHolder, mergedFieldsOf } from '#server/features/catalog/fields/merged-fields'
import { columnList, readRows } from '#server/platform/database/read-rows'
import { items, itemSuppliers, publicColumns, suppliers } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'

const {
  searchExtra: _extra,
  searchText: _text,
  retiredAt: _retiredAt,
  ...storedColumns
} = publicColumns(items)

// Subqueries, not joins: they run for the rows of the page alone.
const nameIn = (table: string, column: string): SQL<string | null> =>
  sql`${sql.raw(`case when items.${column} is not null then (select name from ${table} where id = items.${column}) end`)}`

export const itemColumns = {
  ...storedColumns,
  categoryName: nameIn('categories', 'category_id'),
  siteName: nameIn('sites', 'site_id'),
  locationPath: sql<string[] | null>`location_path(items.location_id)`,
  retired: sql<boolean>`items.retired_at is not null`,
  state: sql<
    Item['state']
  >`case when items.retired_at is not null then 'retired' when items.kind = 'machine' then 'running' end`,
}
export const itemList = columnList(itemColumns)

const supplierList = columnList({
  supplierId: suppliers.id,
  name: suppliers.name,
  reference: itemSuppliers.reference,
})

export async function readItem(actor: Actor, kind: ItemKind, id: string): Promise<Item> {
  const item = found(
    await readRows(itemList, sql`from items where id = ${id} and kind = ${kind} and ${visibleItems(actor)}`),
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
    supplierList,
    sql`from item_suppliers join suppliers on suppliers.id = supplier_id where item_id = ${itemId} order by position`,
  )
}
