import { and, eq, inArray, isNotNull, isNull, not, or, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import type { ItemKind } from '#shared/kinds'
import type { Page } from '#shared/schemas/common'
import type { Facet, ItemQuery, ListedItem } from '#shared/schemas/items'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems } from '#server/features/records/access/find-records'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { countByValue, countPassing, readFieldCriteria } from '#server/features/catalog/fields/field-filters'
import { itemHolder, mergeFor } from '#server/features/catalog/fields/merged-fields'
import { suppliedBy } from '#server/features/catalog/fields/search-extra'
import { isWithin, placeOrder } from '#server/features/plant/locations/read-locations'
import { anyOf } from '#server/platform/database/bulk'
import { countRows, limitTo, ordering, sortColumn } from '#server/platform/database/lists'
import { planningOf } from '#server/platform/database/matching'
import { readRows } from '#server/platform/database/read-rows'
import { items, stockLevels } from '#server/platform/database/tables'
import { waysToMatch } from './match-items'
import { IS_DOWN, itemColumns, itemList } from './read-items'

const { name, reference, price, createdAt, updatedAt, categoryName, siteName, criticality } = itemColumns
const SORT_CHOICES = {
  ...{ name, reference, price, createdAt, updatedAt, categoryName, siteName, criticality },
  // The blank puts a location's own machines before the locations inside it.
  location: placeOrder(siteName, sql`${itemColumns.locationPath} || array['', ${name} collate "default"]`),
}
const RETIRED = { false: isNull(items.retiredAt), true: isNotNull(items.retiredAt), any: undefined }

const totalStock = (actor: Actor): SQL =>
  sql`(select sum(${stockLevels.quantity}) from ${stockLevels} where ${stockLevels.itemId} = ${items.id} and ${onVisibleSite(actor, stockLevels.siteId)})`

/** All that narrows a list, but for its search and its field filters. */
function filtersOf(kind: ItemKind, query: ItemQuery): SQL | undefined {
  return and(
    query.categoryId.length > 0 ? anyOf(items.categoryId, query.categoryId) : undefined,
    query.siteId.length > 0 ? anyOf(items.siteId, query.siteId) : undefined,
    query.locationId ? isWithin(items.locationId, query.locationId) : undefined,
    query.criticality.length > 0 ? inArray(items.criticality, query.criticality) : undefined,
    kind === 'machine' ? RETIRED[query.retired] : undefined,
    query.down === undefined ? undefined : query.down ? IS_DOWN : not(IS_DOWN),
    query.supplierId ? suppliedBy(query.supplierId) : undefined,
  )
}

export async function listItems(actor: Actor, kind: ItemKind, query: ItemQuery): Promise<Page<ListedItem>> {
  const { page, itemsPerPage, countUpTo, sort = 'name' } = query
  const criteria = await readFieldCriteria(actor, kind, query)
  const filters = filtersOf(kind, query)
  const shown = and(eq(items.kind, kind), visibleItems(actor), filters)
  const narrowing = and(shown, criteria.condition)
  const choices: Record<string, SQLWrapper> = {
    ...SORT_CHOICES,
    stock: totalStock(actor),
    ...criteria.sortChoices,
  }
  const window = limitTo(itemsPerPage, (page - 1) * itemsPerPage)
  const installations = criteria.installations && sql`, ${criteria.installations} as installations`

  /** The page is chosen first, as `ids` in order with a `total`, so that only its own rows are read in full. */
  const read = (chosen: SQL, prepare: boolean = false): Promise<(ListedItem & { total?: number })[]> =>
    readRows(
      sql<ListedItem>`${itemList}, total ${installations}`,
      sql`from (${chosen}) chosen cross join unnest(ids) with ordinality listed (id, rank)
        join ${items} on ${items.id} = listed.id order by rank`,
      { prepare },
    )

  /** Finds all the matches, then sorts them. Words are not spread evenly over the names, so walking those may be slow. */
  async function readMatches(): Promise<[ListedItem[], number]> {
    const matches = waysToMatch(actor, query.q).map(
      (way) =>
        sql`select ${items.id}, ${sortColumn(sort, choices)} as key from ${items} where ${and(narrowing, way)}`,
    )
    const hits = sql.join(matches, sql` union all `)
    const direction = sql.raw(sort.startsWith('-') ? 'desc' : 'asc')
    const chosen = sql`
      with hits as materialized (${hits})
      select array(select id from hits order by key ${direction} nulls last, id ${direction} ${window}) as ids,
        (select count(*)::int from hits) as total`
    const rows = await read(chosen, page === 1 && !criteria.condition && planningOf(query.q) === 'once')
    const total = rows[0]?.total ?? (page === 1 ? 0 : await countRows({ from: sql`(${hits}) hits` }))
    return [rows, Math.min(total, countUpTo ?? Infinity)]
  }

  async function readInOrder(condition: SQL | undefined): Promise<ListedItem[]> {
    const pageOf = (ids: SQL): Promise<ListedItem[]> =>
      read(sql`select array(${ids} ${window}) as ids, 0 as total`)
    // Items with a value sort before those without, so an early page comes from the values alone.
    const valued = criteria.valuedIds ? await pageOf(criteria.valuedIds(condition)) : []
    if (valued.length === itemsPerPage) return valued
    const order = sql.join(ordering(sort, choices, items.id), sql`, `)
    return pageOf(sql`select ${items.id} from ${items} where ${condition} order by ${order}`)
  }

  async function readUnsearched(): Promise<[ListedItem[], number]> {
    const passing = kind === 'machine' ? undefined : await countPassing(criteria)
    const condition = passing ? and(shown, passing.condition) : narrowing
    const total =
      passing && !filters
        ? Math.min(passing.count, countUpTo ?? Infinity)
        : countRows({ from: items, where: condition }, countUpTo)
    return Promise.all([readInOrder(condition), total])
  }

  const [rows, totalItems] = await (query.q ? readMatches() : readUnsearched())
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
  return countByValue(
    actor,
    kind,
    fieldId,
    and(
      eq(items.kind, kind),
      visibleItems(actor),
      filtersOf(kind, query),
      or(...waysToMatch(actor, query.q)),
      condition,
    ),
  )
}
