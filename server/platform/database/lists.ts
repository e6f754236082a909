import { and, is, or, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { PgText } from 'drizzle-orm/pg-core'
import type { Page, PageQuery } from '#shared/schemas/common'
import { invalid } from '../errors'

interface Pageable<T> {
  limit: (rows: number) => { offset: (rows: number) => PromiseLike<T[]> }
}

/** Runs one page of a query, and its count, side by side. */
export async function paginate<T>(
  { page, itemsPerPage }: PageQuery,
  rows: Pageable<T>,
  count: PromiseLike<number>,
): Promise<Page<T>> {
  const [items, totalItems] = await Promise.all([
    rows.limit(itemsPerPage).offset((page - 1) * itemsPerPage),
    count,
  ])
  return { items, totalItems, page, itemsPerPage }
}

export function sortColumn(sort: string, choices: Record<string, SQLWrapper>): SQLWrapper {
  const key = sort.replace(/^-/, '')
  const column = Object.hasOwn(choices, key) ? choices[key] : undefined
  if (!column) throw invalid('sort', 'notAChoice', { choices: Object.keys(choices).join(', ') })
  return is(column, PgText) ? sql`${column} collate natural_order` : column
}

/** The order that `sort` asks for. `ties` ends on the id, so that pages never repeat or skip equal rows. */
export function ordering(sort: string, choices: Record<string, SQLWrapper>, ...ties: SQLWrapper[]): SQL[] {
  const column = sortColumn(sort, choices)
  if (!sort.startsWith('-')) return [column, ...ties].map((key) => sql`${key}`)

  // Blanks go last either way. A column that has none is left bare, so that its index can be read backwards.
  const hasNoBlanks = 'notNull' in column && column.notNull === true
  return [
    hasNoBlanks ? sql`${column} desc` : sql`${column} desc nulls last`,
    ...ties.map((key) => sql`${key} desc`),
  ]
}

const MAX_WORDS = 12
const MIN_BARE_LENGTH = 4

export function wordsOf(q: string): string[] {
  return q.split(/\s+/).filter(Boolean).slice(0, MAX_WORDS)
}

/** Such a word is always found through the trigram index, so one prepared plan suits them all. */
export function isIndexed(word: string): boolean {
  return /[a-z\d]{3}/i.test(word)
}

/** Matches rows whose folded text holds every word of `q`, in any order. */
export function matchesWords(foldedText: SQLWrapper, q: string): SQL | undefined {
  // A prepared plan runs a subquery once, but a bare function for each row. A short word stays in the planner's sight.
  const holds = (word: string): SQL =>
    sql`${foldedText} like ${isIndexed(word) ? sql`(select containing(${word}))` : sql`containing(${word})`}`

  return and(
    ...wordsOf(q).map((word) => {
      // "6204-2RS" also finds 62042RS, but "1.5" must not find 15.
      const bare = word.replace(/[-./]/g, '')
      const isReference = bare !== word && bare.length >= MIN_BARE_LENGTH
      return isReference ? or(holds(word), holds(bare)) : holds(word)
    }),
  )
}

/** As `matchesWords`, for small tables that keep no folded text. */
export function matchesColumns(columns: SQLWrapper[], q: string): SQL | undefined {
  return matchesWords(sql`searchable(concat_ws(' ', ${sql.join(columns, sql`, `)}), null)`, q)
}

/** Matches rows that point at a row of `table` which meets the condition. With none, it narrows nothing. */
export function matchesRowOf(table: string, id: SQLWrapper, condition: SQL | undefined): SQL | undefined {
  return condition && sql`${id} in (select id from ${sql.identifier(table)} where ${condition})`
}

/** Matches rows that point at an item which a search for `q` finds. */
export function matchesItem(itemId: SQLWrapper, q: string): SQL | undefined {
  return matchesRowOf('items', itemId, matchesWords(sql`search_text`, q))
}
