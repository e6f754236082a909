import { and, eq, inArray, isNotNull, isNull, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import type { ItemKind } from '#shared/kinds'
import type { Page } from '#shared/schemas/common'
import type { Facet, ItemQuery, ListedItem } from '#shared/schemas/items'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems } from '#server/features/records/access/find-records'
import { countByValue, readFieldCriteria } from '#server/features/catalog/fields/field-filters'
import { itemHolder, mergeFor } from '#server/features/catalog/fields/merged-fields'
import { isWithin, placeOrder } from '#server/features/plant/locations/read-locations'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { isIndexed, matchesWords, ordering, sortColumn, wordsOf } from '#server/platform/database/lists'
import { readRows } from '#server/platform/database/read-rows'
import { items, itemSuppliers } from '#server/platform/database/tables'
import { passingByName, sortedMatches, uncounted, type PageRequest } from './item-pages'
import { itemColumns, itemList } from './read-items'

const { name, reference, price, createdAt, updatedAt, categoryName, siteName, criticality } = itemColumns
const SORT_CHOICES = {
  ...{ name, reference, price, createdAt, updatedAt, categoryName, siteName, criticality },
  // The blank puts a location's own machines before the locations inside it.
  location: placeOrder(siteName, sql`${itemColumns.locationPath} || array['', ${name} collate "default"]`),
}
const RETIRED = { false: isNull(items.retiredAt), true: isNotNull(items.retiredAt), any: undefined }

/** All that narrows a list, but for its field filters. */
function narrowingOf(kind: ItemKind, query: ItemQuery): SQL | undefined {
  const supplied = (id: string): SQLWrapper =>
    db().select({ id: itemSuppliers.itemId }).from(itemSuppliers).where(eq(itemSuppliers.supplierId, id))
  return and(
    matchesWords(items.searchText, query.q),
    query.categoryId.length > 0 ? anyOf(items.categoryId, query.categoryId) : undefined,
    query.siteId.length > 0 ? anyOf(items.siteId, query.siteId) : undefined,
    query.locationId ? isWithin(items.locationId, query.locationId) : undefined,
    query.criticality.length > 0 ? inArray(items.criticality, query.criticality) : undefined,
    kind === 'machine' ? RETIRED[query.retired] : undefined,
    query.supplierId ? inArray(items.id, supplied(query.supplierId)) : undefined,
  )
}

function conditionOf(actor: Actor, kind: ItemKind, ...conditions: (SQL | undefined)[]): SQL | undefined {
  return and(eq(items.kind, kind), visibleItems(actor), ...conditions)
}

export async function listItems(actor: Actor, kind: ItemKind, query: ItemQuery): Promise<Page<ListedItem>> {
  const { page, itemsPerPage, sort = 'name' } = query
  const criteria = await readFieldCriteria(actor, kind, query)
  const narrowing = narrowingOf(kind, query)
  const condition = conditionOf(actor, kind, narrowing, criteria.condition)
  const choices: Record<string, SQLWrapper> = { ...SORT_CHOICES, ...criteria.sortChoices }
  const request: PageRequest = {
    condition,
    key: sortColumn(sort, choices),
    isDescending: sort.startsWith('-'),
    limit: itemsPerPage,
    offset: (page - 1) * itemsPerPage,
  }

  const installations = criteria.installations && sql`, ${criteria.installations} as installations`
  const read = (source: SQL, prepare: boolean = false): Promise<(ListedItem & { total?: number })[]> =>
    readRows(sql<ListedItem>`${itemList}, total ${installations}`, source, { prepare })

  async function readMatches(): Promise<[ListedItem[], number]> {
    const isCatalogByName = kind !== 'machine' && request.key === name
    const rows =
      criteria.passingIds && !narrowing && isCatalogByName
        ? await read(
            passingByName({ ...request, condition: conditionOf(actor, kind) }, criteria.passingIds),
            page === 1,
          )
        : await read(
            sortedMatches(request),
            page === 1 && !criteria.condition && wordsOf(query.q).every(isIndexed),
          )
    return [rows, rows[0]?.total ?? (page === 1 ? 0 : await db().$count(items, condition))]
  }

  async function readPage(): Promise<ListedItem[]> {
    // Items with a value sort before those without, so an early page comes from the values alone.
    const valued = criteria.valuedIds ? await read(uncounted(request, criteria.valuedIds(condition))) : []
    if (valued.length === itemsPerPage) return valued
    const order = sql.join(ordering(sort, choices, items.id), sql`, `)
    return read(
      uncounted(request, sql`select ${items.id} from ${items} where ${condition} order by ${order}`),
    )
  }

  const [rows, totalItems] =
    query.q || criteria.condition
      ? await readMatches()
      : await Promise.all([readPage(), db().$count(items, condition)])
  const fieldsOf = query.withFields ? await mergeFor(rows.map(itemHolder)) : undefined
  return {
    items: rows.map((row) => Object.assign(row, { total: undefined, customFields: fieldsOf?.(row.id) })),
    totalItems,
    page,
    itemsPerPage,
  }
}

/** How many items of a filtered list have each value of a field, leaving out that field's own filter. */
export async function countItemsByValue(
  actor: Actor,
  kind: ItemKind,
  { fieldId, ...query }: ItemQuery & { fieldId: string },
): Promise<Facet[]> {
  const others = { ...query, sort: undefined, [`field.${fieldId}`]: [] }
  const { condition } = await readFieldCriteria(actor, kind, others)
  return countByValue(actor, kind, fieldId, conditionOf(actor, kind, narrowingOf(kind, query), condition))
}
