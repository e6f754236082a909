import { and, eq, inArray, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import type { ItemKind } from '#shared/kinds'
import type { Page } from '#shared/schemas/common'
import type { Facet, ItemQuery, ListedItem } from '#shared/schemas/items'
import type { Actor } from '#server/features/access/actor'
import { visibleItems } from '#server/features/access/find-records'
import { countByValue, readFieldCriteria, type FieldCriteria } from '#server/features/fields/field-filters'
import { itemHolder, mergeFor } from '#server/features/fields/merged-fields'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { matchesWords, ordering } from '#server/platform/database/lists'
import { items, itemSuppliers } from '#server/platform/database/tables'
import { itemColumns } from './read-items'

const { name, reference, price, createdAt, updatedAt, categoryName, siteName } = itemColumns
const SORT_CHOICES = { name, reference, price, createdAt, updatedAt, categoryName, siteName }

function conditionOf(
  actor: Actor,
  kind: ItemKind,
  query: ItemQuery,
  criteria: FieldCriteria,
): SQL | undefined {
  const supplied = (id: string): SQLWrapper =>
    db().select({ id: itemSuppliers.itemId }).from(itemSuppliers).where(eq(itemSuppliers.supplierId, id))
  return and(
    eq(items.kind, kind),
    visibleItems(actor),
    matchesWords(items.searchText, query.q),
    query.categoryId.length > 0 ? anyOf(items.categoryId, query.categoryId) : undefined,
    query.siteId.length > 0 ? anyOf(items.siteId, query.siteId) : undefined,
    query.supplierId ? inArray(items.id, supplied(query.supplierId)) : undefined,
    criteria.condition,
  )
}

export async function listItems(actor: Actor, kind: ItemKind, query: ItemQuery): Promise<Page<ListedItem>> {
  const { page, itemsPerPage, sort = 'name' } = query
  const criteria = await readFieldCriteria(actor, kind, query)
  const condition = conditionOf(actor, kind, query, criteria)
  const choices: Record<string, SQLWrapper> = { ...SORT_CHOICES, ...criteria.sortChoices }
  const order = sql.join(ordering(sort, choices, items.id), sql`, `)
  const window = sql`limit ${itemsPerPage} offset ${(page - 1) * itemsPerPage}`

  // A page is found as bare ids, which indexes can give alone. Only its own rows are then read in full.
  const read = (
    ids: SQL,
    total: SQL<number> = sql`0`,
    hits: SQL = sql``,
  ): Promise<(ListedItem & { total: number })[]> =>
    db()
      .select({
        ...itemColumns,
        ...(criteria.installations && { installations: criteria.installations }),
        total: sql<number>`page.total`,
      })
      .from(
        sql`(${hits} select array(${ids}) as ids, ${total} as total) page cross join unnest(ids) with ordinality listed (item_id, rank)`,
      )
      .innerJoin(items, sql`${items.id} = listed.item_id`)
      .orderBy(sql`rank`)

  async function readMatches(): Promise<[ListedItem[], number]> {
    // One pass gives both the page and the count. It also keeps the planner from walking the whole
    // index of names in the hope of meeting fifty matches early, which is ten times slower.
    const direction = sql.raw(sort.startsWith('-') ? 'desc' : 'asc')
    const hits = sql`with hits as materialized (select id, ${choices[sort.replace(/^-/, '')]} as key from ${items} where ${condition})`
    const rows = await read(
      sql`select id from hits order by key ${direction} nulls last, id ${direction} ${window}`,
      sql`(select count(*)::int from hits)`,
      hits,
    )
    return [rows, rows[0]?.total ?? (page === 1 ? 0 : await db().$count(items, condition))]
  }

  async function readPage(): Promise<ListedItem[]> {
    // Items with a value sort before those without, so an early page comes from the values alone.
    const valued = criteria.valuedIds ? await read(sql`${criteria.valuedIds(condition)} ${window}`) : []
    return valued.length === itemsPerPage
      ? valued
      : read(sql`select id from ${items} where ${condition} order by ${order} ${window}`)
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
  return countByValue(
    actor,
    kind,
    fieldId,
    conditionOf(actor, kind, others, await readFieldCriteria(actor, kind, others)),
  )
}
