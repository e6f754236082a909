import { getTableColumns, getTableName, is, sql, type SQL } from 'drizzle-orm'
import { getTableConfig, PgTable, type PgColumn } from 'drizzle-orm/pg-core'
import { mapKeys } from 'es-toolkit'
import type { Declaration } from '#shared/records/declaration'
import { KINDS_OF_ROWS, type Kind } from '#shared/records/kinds'
import { TABLES } from '#shared/records/tables'
import { snakeCase } from '#shared/text/snake-case'
import * as schema from '#server/platform/database/tables'
import { idInSnapshot } from './snapshots'

type Schema = typeof schema
type TableKey = { [Key in keyof Schema]: Schema[Key] extends PgTable ? Key : never }[keyof Schema]

// A table with no declaration, or a declaration that names no column of its table, fails the type check here.
void (TABLES satisfies { [Key in TableKey]: Declaration<keyof Schema[Key]['$inferSelect'] & string> })

/** A declaration, joined to its table. */
export interface RecordTable extends Kind {
  sql: PgTable
  /** A column by its key, written with the name of its table. */
  column: (key: string) => PgColumn
  columns: Record<string, PgColumn>
}

export interface Reference {
  /** The SQL names of the table and the column that refer. */
  table: string
  column: string
  target: RecordTable
  /** True if the foreign key blocks deleting its target: the database neither clears it nor cascades. */
  isBinding: boolean
}

const ALL_TABLES = Object.values<unknown>(schema).filter((table) => is(table, PgTable))

/** Each stands after those that it refers to. */
export const RECORD_TABLES: RecordTable[] = KINDS_OF_ROWS.flatMap((kind) =>
  ALL_TABLES.filter((table) => getTableName(table) === kind.table).map((table) => {
    const columns: Record<string, PgColumn> = getTableColumns(table)
    function column(key: string): PgColumn {
      const found = columns[key]
      if (!found) throw new Error(`The table ${kind.table} has no column ${key}`)
      return found
    }
    return { ...kind, sql: table, columns, column }
  }),
)

export const TRASHABLE_TABLES = RECORD_TABLES.filter(({ trash }) => trash)

function referenceOf(
  table: PgTable,
  key: string | undefined,
  targetTable: PgTable,
  isBinding: boolean,
): Reference[] {
  const target = RECORD_TABLES.find((candidate) => candidate.sql === targetTable)
  return key && target ? [{ table: getTableName(table), column: snakeCase(key), target, isBinding }] : []
}

/** Every reference to the id of a record or a part, read from the schema so that none can be forgotten. */
export const REFERENCES: Reference[] = [
  ...ALL_TABLES.flatMap((table) =>
    getTableConfig(table).foreignKeys.flatMap((key) => {
      const { columns, foreignColumns, foreignTable } = key.reference()
      const column = columns[foreignColumns.findIndex(({ name }) => name === 'id')]
      return referenceOf(table, column?.name, foreignTable, (key.onDelete ?? 'no action') === 'no action')
    }),
  ),
  ...Object.entries(schema.VALUE_REFERENCES).flatMap(([column, target]) =>
    referenceOf(schema.fieldValues, column, target, false),
  ),
]

/** A value can also link to an item or to a supplier. Its one column has two targets, so it stands apart from the others. */
export const LINK_REFERENCES: Reference[] = [schema.items, schema.suppliers].flatMap((target) =>
  referenceOf(schema.fieldValues, 'recordId', target, false),
)

/** The table that a column refers to. */
export function targetOf({ table }: RecordTable, key: string): RecordTable {
  const reference = REFERENCES.find((one) => one.table === table && one.column === snakeCase(key))
  if (!reference) throw new Error(`${table}.${key} refers to no record`)
  return reference.target
}

/** What a row is called, as its declaration says. */
export function nameOfRow(table: RecordTable): SQL {
  const sources = (table.name ?? []).map((source) => {
    if (typeof source === 'string') return sql`${table.column(source)} collate "default"`
    const target = targetOf(table, source.of)
    return sql`(select ${nameOfRow(target)} from ${target.sql} where ${target.column('id')} = ${table.column(source.of)})`
  })
  return sql`coalesce(${sql.join([...sources, sql`null::text`], sql`, `)})`
}

/** For a row of `change_entries`: the id of the record that it is, or is a part of. */
export const recordOfEntry: SQL = sql`coalesce(${sql.join(
  RECORD_TABLES.flatMap(({ table, partOf = {} }) =>
    Object.keys(partOf).map(
      (key) =>
        sql`case when table_name = ${table} then ${idInSnapshot(sql`coalesce(after, before)`, key)} end`,
    ),
  ),
  sql`, `,
)}, row_id)`

/** History stores SQL column names. This converts them to the camel case of the declarations and the API. */
export function inCamelCase(snapshot: Record<string, unknown>): Record<string, unknown> {
  return mapKeys(snapshot, (_, name) =>
    name.replace(/_(.)/g, (_match, letter: string) => letter.toUpperCase()),
  )
}
