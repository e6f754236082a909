import { sql, type Column, type SQL } from 'drizzle-orm'
import type { SelectResultFields } from 'drizzle-orm/query-builders/select.types'
import { db, dialect } from './client'

// For the hot paths. Drizzle's builder writes the columns of a select out anew for each query, then maps each
// cell of the answer, which together take longer than PostgreSQL does.

/** The columns of a select, with the type of the rows that they give. They need no decoder but the driver's. */
export type ColumnList<Row> = SQL<Row>

/** Call it once, when the module loads, unless the columns hold parameters. */
export function columnList<Columns extends Record<string, Column | SQL>>(
  columns: Columns,
): ColumnList<SelectResultFields<Columns>> {
  const list = sql.join(
    Object.entries(columns).map(([key, column]) => sql`${column} as ${sql.identifier(key)}`),
    sql`, `,
  )
  const written = dialect.sqlToQuery(list)
  return sql`${written.params.length === 0 ? sql.raw(written.sql) : list}`
}

/** Selects columns. The statement is prepared, unless its best plan depends on its values. */
export function readRows<Row>(
  columns: ColumnList<Row>,
  source: SQL,
  { prepare = true } = {},
): Promise<Row[]> {
  return db()
    ._.session.prepareQuery<{ execute: Row[]; all: unknown; values: unknown }>(
      dialect.sqlToQuery(sql`select ${columns} ${source}`),
      undefined,
      prepare ? 'prepared' : undefined,
      false,
    )
    .execute()
}
