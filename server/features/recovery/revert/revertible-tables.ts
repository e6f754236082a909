import { getTableColumns, getTableName, is, sql, type SQL } from 'drizzle-orm'
import { toSnakeCase } from 'drizzle-orm/casing'
import { getTableConfig, PgTable } from 'drizzle-orm/pg-core'
import * as tables from '#server/platform/database/tables'

/**
 * The tables whose rows can be put back, each with the columns that name the record that a row is part of.
 * A table comes after those that it refers to.
 */
export const RECORD_COLUMNS: Record<string, string[]> = {
  sites: [],
  locations: [],
  suppliers: [],
  categories: [],
  items: [],
  fields: [],
  field_categories: ['field_id'],
  field_options: ['field_id'],
  item_suppliers: ['item_id'],
  links: [],
  field_values: ['item_id', 'link_id'],
  stock_levels: ['item_id'],
  stock_movements: ['item_id'],
  tasks: [],
  documents: [],
}

const ALL_TABLES = Object.values<unknown>(tables).filter((table) => is(table, PgTable))
const BOOKKEEPING = ['id', 'version', 'createdAt', 'updatedAt', 'searchExtra']

export interface Reference {
  table: string
  column: string
  target: string
  targetHasTrash: boolean
}

function referenceTo(foreignTable: PgTable, table: PgTable, column: string | undefined): Reference[] {
  const target = getTableName(foreignTable)
  if (!column || !(target in RECORD_COLUMNS)) return []
  const targetHasTrash = 'trashId' in getTableColumns(foreignTable)
  return [{ table: getTableName(table), column: toSnakeCase(column), target, targetHasTrash }]
}

/** Every reference to the id of one of those tables, read from the schema so that none can be forgotten. */
export const REFERENCES: Reference[] = [
  ...ALL_TABLES.flatMap((table) =>
    getTableConfig(table).foreignKeys.flatMap((key) => {
      const { columns, foreignColumns, foreignTable } = key.reference()
      return referenceTo(
        foreignTable,
        table,
        columns[foreignColumns.findIndex(({ name }) => name === 'id')]?.name,
      )
    }),
  ),
  ...Object.entries(tables.VALUE_REFERENCES).flatMap(([column, target]) =>
    referenceTo(target, tables.fieldValues, column),
  ),
]

function columnsOf(name: string): string[] {
  const table = ALL_TABLES.find((candidate) => getTableName(candidate) === name)
  return Object.entries(table ? getTableColumns(table) : {}).flatMap(([key, { generated }]) =>
    generated ? [] : key,
  )
}

export function isVersioned(table: string): boolean {
  return columnsOf(table).includes('version')
}

/** The columns that history keeps. */
export function contentColumns(table: string): SQL {
  const names = columnsOf(table).filter((key) => !BOOKKEEPING.includes(key))
  return sql.join(
    names.map((key) => sql.identifier(toSnakeCase(key))),
    sql`, `,
  )
}
