import { Column, is, type Query } from 'drizzle-orm'
import { db } from './client'

/** A select of Drizzle's whose columns are flat, and whose SQL ones need no decoder. */
interface Select<Row> extends PromiseLike<Row[]> {
  _: { selectedFields: object }
  toSQL: () => Query
}

/**
 * Runs a select on a hot path. Drizzle's own mapper works out the kind of each cell anew, which takes a quarter
 * of the time of a large read. The statement is prepared, unless its best plan depends on its values.
 */
export function readRows<Row>(select: Select<Row>, { prepare = true } = {}): Promise<Row[]> {
  const columns = Object.entries(select._.selectedFields).map(([key, field]) => ({
    key,
    decoder: is(field, Column) ? field : undefined,
  }))
  // Copies of one object share its shape, which V8 reads and serialises faster.
  const blank: Record<string, unknown> = Object.fromEntries(columns.map(({ key }) => [key, null]))

  function toRow(cells: unknown[]): Row {
    const row = { ...blank }
    columns.forEach(({ key, decoder }, index) => {
      const cell = cells[index]
      if (cell !== null) row[key] = decoder ? decoder.mapFromDriverValue(cell) : cell
    })
    // It has the keys of the selection, from which `Row` was inferred.
    return row as Row
  }

  return db()
    ._.session.prepareQuery<{ execute: Row[]; all: unknown; values: unknown }>(
      select.toSQL(),
      undefined,
      prepare ? 'prepared' : undefined,
      true,
      (rows) => rows.map(toRow),
    )
    .execute()
}
