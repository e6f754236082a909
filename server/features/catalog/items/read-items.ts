import { and, eq, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { omit } from 'es-toolkit'
import type { ItemKind } from '#shared/kinds'
import type { Item } from '#shared/schemas/items'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems } from '#server/features/records/access/find-records'
import { currentId } from '#server/features/records/access/former-ids'
import { coversOf } from '#server/features/documents/files/read-documents'
import { itemHolder, mergeFor } from '#server/features/catalog/fields/merged-fields'
import { anyOf } from '#server/platform/database/bulk'
import { columnList, readRows } from '#server/platform/database/read-rows'
import {
  aliases,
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

const wholeItemList = columnList({
  ...itemColumns,
  formerReferences: sql<string[]>`to_json(array(
    select distinct ${aliases.reference} from ${aliases} where ${aliases.itemId} = ${items.id} and ${aliases.reference} <> coalesce(${items.reference}, '') order by 1))`,
})

const suppliedList = columnList({
  itemId: itemSuppliers.itemId,
  supplierId: suppliers.id,
  name: suppliers.name,
  reference: itemSuppliers.reference,
})

/** The id of an item that was merged reads the one that took it over. */
export async function readItem(actor: Actor, kind: ItemKind, id: string): Promise<Item> {
  return found(await readItems(actor, and(eq(items.id, currentId(id)), eq(items.kind, kind))))
}

/** Any number of items with their fields and suppliers, in the same few queries. */
export async function readItems(actor: Actor, condition: SQL | undefined): Promise<Item[]> {
  const rows = await readRows(wholeItemList, sql`from ${items} where ${and(condition, visibleItems(actor))}`)
  const ids = rows.map(({ id }) => id)
  const [fieldsOf, supplied, covers] = await Promise.all([
    mergeFor(rows.map(itemHolder)),
    readRows(
      suppliedList,
      sql`from ${itemSuppliers} join ${suppliers} on ${suppliers.id} = ${itemSuppliers.supplierId} where ${anyOf(itemSuppliers.itemId, ids)} order by ${itemSuppliers.position}`,
    ),
    coversOf(ids),
  ])
  return rows.map((item) => ({
    ...item,
    customFields: fieldsOf(item.id),
    suppliers: supplied.filter(({ itemId }) => itemId === item.id).map((row) => omit(row, ['itemId'])),
    cover: covers.get(item.id) ?? null,
  }))
}
