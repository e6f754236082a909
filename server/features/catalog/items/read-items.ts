import { sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import type { ItemKind } from '#shared/kinds'
import type { Item } from '#shared/schemas/items'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems } from '#server/features/records/access/find-records'
import { coversOf } from '#server/features/documents/files/read-documents'
import { itemHolder, mergedFieldsOf } from '#server/features/catalog/fields/merged-fields'
import { columnList, readRows } from '#server/platform/database/read-rows'
import {
  categories,
  downtimes,
  IS_ONGOING,
  items,
  itemSuppliers,
  publicColumns,
  sites,
  suppliers,
} from '#server/platform/database/tables'
import { found } from '#server/platform/errors'
import { nameIn } from '#server/platform/database/subquery'

const {
  searchExtra: _extra,
  searchText: _text,
  retiredAt: _retiredAt,
  ...storedColumns
} = publicColumns(items)

// Subqueries, not joins: they run for the rows of the page alone.
const nameIfSet = (table: typeof categories | typeof sites, id: SQLWrapper): SQL<string | null> =>
  sql`case when ${id} is not null then ${nameIn(table, id)} end`

export const IS_DOWN = sql`exists (select from ${downtimes} where ${downtimes.machineId} = ${items.id} and ${IS_ONGOING})`
const DOWN_OR_RUNNING = sql`case when ${IS_DOWN} then 'down' else 'running' end`

export const itemColumns = {
  ...storedColumns,
  categoryName: nameIfSet(categories, items.categoryId),
  siteName: nameIfSet(sites, items.siteId),
  locationPath: sql<string[] | null>`location_path(${items.locationId})`,
  retired: sql<boolean>`${items.retiredAt} is not null`,
  state: sql<
    Item['state']
  >`case when ${items.retiredAt} is not null then 'retired' when ${items.kind} = 'machine' then ${DOWN_OR_RUNNING} end`,
}
export const itemList = columnList(itemColumns)

const supplierList = columnList({
  supplierId: suppliers.id,
  name: suppliers.name,
  reference: itemSuppliers.reference,
})

export async function readItem(actor: Actor, kind: ItemKind, id: string): Promise<Item> {
  const item = found(
    await readRows(
      itemList,
      sql`from ${items} where ${items.id} = ${id} and ${items.kind} = ${kind} and ${visibleItems(actor)}`,
    ),
  )
  const [customFields, itsSuppliers, covers] = await Promise.all([
    mergedFieldsOf(itemHolder(item)),
    suppliersOf(id),
    coversOf([id]),
  ])
  return { ...item, customFields, suppliers: itsSuppliers, cover: covers.get(id) ?? null }
}

export function suppliersOf(itemId: string): Promise<Item['suppliers']> {
  return readRows(
    supplierList,
    sql`from ${itemSuppliers} join ${suppliers} on ${suppliers.id} = ${itemSuppliers.supplierId} where ${itemSuppliers.itemId} = ${itemId} order by ${itemSuppliers.position}`,
  )
}
