import { is, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { PgText } from 'drizzle-orm/pg-core'
import type { Page, PageQuery } from '#shared/schemas/common'
import { invalid } from '../errors'
import { db } from './client'
import { subquery } from './subquery'

interface Pageable<T> {
  limit: (rows: number) => { offset: (rows: number) => PromiseLike<T[]> }
}

export interface Rows {
  from: SQLWrapper
  where?: SQL
}

/** A subquery that counts rows, and stops at `upTo`. */
export function countOf({ from, where }: Rows, upTo?: number): SQL<number> {
  const rows = sql`from ${from} where ${where ?? sql`true`}`
  return subquery(
    upTo
      ? sql`(select count(*)::int from (select ${rows} limit ${upTo}) counted)`
      : sql`(select count(*)::int ${rows})`,
  )
}

export async function countRows(rows: Rows, upTo?: number): Promise<number> {
  const [row] = await db().execute<{ count: number }>(sql`select ${countOf(rows, upTo)} as count`)
  return row?.count ?? 0
}

/** Runs one page of a query, and the count of its rows, side by side. */
export async function paginate<T>(
  { page, itemsPerPage, countUpTo }: PageQuery,
  ordered: Pageable<T>,
  counted: Rows,
): Promise<Page<T>> {
  const [items, totalItems] = await Promise.all([
    ordered.limit(itemsPerPage).offset((page - 1) * itemsPerPage),
    countRows(counted, countUpTo),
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

/** Written in, so that a prepared statement is planned for the rows that it reads. */
export function limitTo(limit: number, offset: number = 0): SQL {
  return sql.raw(`limit ${limit} offset ${offset}`)
}
