import { and, eq, inArray, sql, type SQL } from 'drizzle-orm'
import type { ItemKind } from '#shared/kinds'
import type { Page } from '#shared/schemas/common'
import type { Item, ItemQuery, ItemSummary } from '#shared/schemas/items'
import type { Actor } from '#server/features/access/actor'
import { visibleItems } from '#server/features/access/find-records'
import { coverOf } from '#server/features/documents/read-documents'
import { readFieldCriteria } from '#server/features/fields/field-filters'
import { itemHolder, mergedFieldsOf } from '#server/features/fields/merged-fields'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { matchesWords, ordering, paginate } from '#server/platform/database/lists'
import { items, itemSuppliers, publicColumns, suppliers } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'

const { searchExtra: _extra, searchText: _text, ...storedColumns } = publicColumns(items)

// Subqueries, not joins: they run for the rows of the page alone.
export const itemColumns = {
  ...storedColumns,
  categoryName: sql<string | null>`(select name from categories where categories.id = items.category_id)`,
  siteName: sql<string | null>`(select name from sites where sites.id = items.site_id)`,
}

export async function listItems(actor: Actor, kind: ItemKind, query: ItemQuery): Promise<Page<ItemSummary>> {
  const { name, reference, price, createdAt, updatedAt, categoryName, siteName } = itemColumns
  const criteria = await readFieldCriteria(actor, kind, query)
  const condition = and(
    eq(items.kind, kind),
    visibleItems(actor),
    matchesWords(items.searchText, query.q),
    query.categoryId.length > 0 ? anyOf(items.categoryId, query.categoryId) : undefined,
    query.siteId.length > 0 ? anyOf(items.siteId, query.siteId) : undefined,
    query.supplierId ? suppliedBy(query.supplierId) : undefined,
    criteria.condition,
  )
  const sortChoices = {
    name,
    reference,
    price,
    createdAt,
    updatedAt,
    categoryName,
    siteName,
    ...criteria.sortChoices,
  }
  return paginate(
    query,
    db()
      .select(itemColumns)
      .from(items)
      .where(condition)
      .orderBy(...ordering(query.sort ?? 'name', sortChoices, items.id)),
    db().$count(items, condition),
  )
}

function suppliedBy(supplierId: string): SQL {
  return inArray(
    items.id,
    db()
      .select({ id: itemSuppliers.itemId })
      .from(itemSuppliers)
      .where(eq(itemSuppliers.supplierId, supplierId)),
  )
}

export async function readItem(actor: Actor, kind: ItemKind, id: string): Promise<Item> {
  const item = found(
    await db()
      .select(itemColumns)
      .from(items)
      .where(and(eq(items.id, id), eq(items.kind, kind), visibleItems(actor))),
  )
  const [customFields, itsSuppliers, cover] = await Promise.all([
    mergedFieldsOf(itemHolder(item)),
    suppliersOf(id),
    coverOf(id),
  ])
  return { ...item, customFields, suppliers: itsSuppliers, cover }
}

export function suppliersOf(itemId: string): Promise<Item['suppliers']> {
  return db()
    .select({ supplierId: suppliers.id, name: suppliers.name, reference: itemSuppliers.reference })
    .from(itemSuppliers)
    .innerJoin(suppliers, eq(suppliers.id, itemSuppliers.supplierId))
    .where(eq(itemSuppliers.itemId, itemId))
    .orderBy(itemSuppliers.position)
}
