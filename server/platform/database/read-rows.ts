import { sql, type Column, type GetColumnData, type SQL } from 'drizzle-orm'
import { db, dialect, runPrepared } from './client'

// For the hot paths. Drizzle's builder writes the columns of a select out anew for each query, then maps each
// cell of the answer, which together take longer than PostgreSQL does.

/** The columns of a select, with the type of the rows that they give. They need no decoder but the driver's. */
export type ColumnList<Row> = SQL<Row>

type RowOf<Columns> = {
  [Key in keyof Columns]: Columns[Key] extends SQL<infer Value>
    ? Value
    : Columns[Key] extends Column
      ? GetColumnData<Columns[Key]>
      : never
}

/** Call it once, when the module loads, unless the columns hold parameters. */
export function columnList<Columns extends Record<string, Column | SQL>>(
  columns: Columns,
): ColumnList<RowOf<Columns>> {
  const list = sql.join(
    Object.entries(columns).map(([key, column]) => sql`${column} as ${sql.identifier(key)}`),
    sql`, `,
  )
  const written = dialect.sqlToQuery(list)
  return sql`${written.params.length === 0 ? sql.raw(written.sql) : list}`
}

/** Selects columns. The statement is prepared, unless its best plan depends on its values. */
export async function readRows<Row>(
  columns: ColumnList<Row>,
  source: SQL,
  { prepare = true } = {},
): Promise<Row[]> {
  const query = sql`select ${columns} ${source}`
  // The driver knows nothing of the columns' types, which `ColumnList` carries.
  return (await (prepare ? runPrepared(query) : db().execute(query))) as unknown as Row[]
}
