import { and, eq, isNull, sql } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import { id as idSchema, type Page } from '#shared/schemas/common'
import { LINKABLE_TYPES, type LinkableQuery, type LinkedRecord } from '#shared/schemas/fields'
import type { Actor } from '#server/features/records/access/actor'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { assertUnused } from '#server/features/records/history/move-to-trash'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { countRows, limitTo, ordering } from '#server/platform/database/lists'
import { matchesColumns, matchesWords } from '#server/platform/database/matching'
import { fields, fieldValues, items, suppliers, valueHolders } from '#server/platform/database/tables'
import { found, refusal } from '#server/platform/errors'
import { joinsHolder, linkText } from './value-columns'

// What a field of the type `record` can point to: catalog items and suppliers, which are common to all sites.

const OF_ITEMS = sql`select ${items.id}, ${items.kind} as type, ${items.name}, ${items.reference} from ${items}
  where ${items.kind} <> 'machine' and ${items.trashId} is null`
const OF_SUPPLIERS = sql`select ${suppliers.id}, 'supplier' as type, ${suppliers.name}, null::text as reference from ${suppliers}
  where ${suppliers.trashId} is null`
const LINKABLE = sql`(${OF_ITEMS} union all ${OF_SUPPLIERS}) linkable`

export async function listLinkable(query: LinkableQuery): Promise<Page<LinkedRecord>> {
  const { q, page, itemsPerPage, countUpTo, sort = 'name' } = query
  const sources = (query.type.length > 0 ? [...new Set(query.type)] : LINKABLE_TYPES).map((type) =>
    type === 'supplier'
      ? sql`${OF_SUPPLIERS} and ${matchesColumns([suppliers.name], q) ?? sql`true`}`
      : sql`${OF_ITEMS} and ${and(eq(items.kind, type), matchesWords(items.searchText, q))}`,
  )
  const order = sql.join(ordering(sort, { name: sql`name` }, sql`id`), sql`, `)
  // Each kind is cut short first, since each has its own index of names.
  const heads = sources.map((source) => sql`(${source} order by ${order} ${limitTo(page * itemsPerPage)})`)
  const [rows, totalItems] = await Promise.all([
    db().execute<LinkedRecord>(sql`
      select * from (${sql.join(heads, sql` union all `)}) linkable order by ${order} ${limitTo(itemsPerPage, (page - 1) * itemsPerPage)}`),
    countRows({ from: sql`(${sql.join(sources, sql` union all `)}) linkable` }, countUpTo),
  ])
  return { items: [...rows], totalItems, page, itemsPerPage }
}

export async function readLinkable(id: string): Promise<LinkedRecord> {
  return found(await db().execute<LinkedRecord>(sql`select * from ${LINKABLE} where id = ${id}`))
}

export interface RecordFinder {
  findRecords: (text: string) => string[]
  nameOf: (id: string) => string | undefined
}

/** Looks up what some texts name: an id, else a name with its reference in brackets, else a reference, else a name. */
export async function loadRecordFinder(texts: string[]): Promise<RecordFinder> {
  const given = [...new Set(texts.map((text) => text.trim()))].filter(
    (text) => !text.includes('\0') && text.isWellFormed(),
  )
  const ids = given.filter((text) => idSchema.safeParse(text).success)
  // Ids alone, as a form sends them, are found by their index. Anything else reads the catalog once.
  const narrowed = ids.length === given.length ? anyOf(sql`id`, ids) : sql`true`
  const rows =
    given.length === 0
      ? []
      : await db().execute<{ text: string; id: string; name: string }>(sql`
          select text, id, name from (
            select text, id, name, rank() over (partition by text order by spelling.rank) as place
            from ${LINKABLE}
            cross join unnest(array[id::text, ${linkText(sql`name`, sql`reference`)}, reference collate "default", name collate "default"]) with ordinality spelling (key, rank)
            join json_array_elements_text(${JSON.stringify(given)}::json) given (text) on fold(text) = fold(key)
            where ${narrowed}
          ) matches where place = 1`)
  const [byText, names] = [
    Map.groupBy(rows, ({ text }) => text),
    new Map(rows.map(({ id, name }) => [id, name])),
  ]
  return {
    findRecords: (text) => byText.get(text.trim())?.map(({ id }) => id) ?? [],
    nameOf: (id) => names.get(id),
  }
}

/** Keeps records out of the trash until the transaction ends, and refuses if one has gone there meanwhile. */
export async function lockLinkedRecords(ids: string[]): Promise<void> {
  if (ids.length === 0) return
  const isLive = and(anyOf(items.id, ids), isNull(items.trashId))
  await db().select({ id: items.id }).from(items).where(isLive).for('key share')
  if ((await countRows({ from: LINKABLE, where: anyOf(sql`id`, ids) })) < new Set(ids).size)
    throw refusal('conflict', 'unknownReference')
}

/** Refuses to delete an item or a supplier that a field of another record points to. */
export async function assertNotLinkedTo(actor: Actor, id: string, name: string): Promise<void> {
  const isVisible = sql<boolean>`${onVisibleSite(actor, valueHolders.siteId)}`
  const holders = await db()
    .select({
      id: valueHolders.id,
      name: sql<string>`concat_ws(' › ', ${valueHolders.machineName}, ${valueHolders.name})`,
      isVisible,
    })
    .from(fieldValues)
    .innerJoin(valueHolders, joinsHolder)
    .innerJoin(fields, eq(fields.id, fieldValues.fieldId))
    .where(
      and(
        eq(fieldValues.recordId, id),
        eq(valueHolders.live, true),
        isNull(fields.trashId),
        sql`${valueHolders.id} <> ${id}`,
      ),
    )
    .orderBy(sql`3 desc, 2`)
    .limit(LIMITS.examples)
  assertUnused(
    name,
    holders.flatMap(({ isVisible, ...holder }) => (isVisible ? holder : [])),
  )
  if (holders.length > 0) throw refusal('in_use', 'installedElsewhere', { name })
}
