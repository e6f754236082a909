import { getTableColumns, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { snakeCase } from '#shared/text/snake-case'
import type { PgTable } from 'drizzle-orm/pg-core'
import { db } from './client'

// Each list here travels as one parameter, so no length runs into PostgreSQL's limit of 65,535.

export function idArray(ids: string[]): SQL {
  return sql`${`{${ids.join(',')}}`}::uuid[]`
}

export function anyOf(column: SQLWrapper, ids: string[]): SQL {
  return sql`${column} = any(${idArray(ids)})`
}

function columnName(key: string): SQLWrapper {
  return sql.identifier(snakeCase(key))
}

function commaList(parts: SQLWrapper[]): SQL {
  return sql.join(parts, sql`, `)
}

/** Rows as a table to select from or join, given the SQL type of each key. */
export function recordset(alias: string, types: Record<string, string>, rows: object[]): SQL {
  const definitions = Object.entries(types).map(([key, type]) => sql`${sql.identifier(key)} ${sql.raw(type)}`)
  return sql`json_to_recordset(${JSON.stringify(rows)}::json) as ${sql.identifier(alias)}(${commaList(definitions)})`
}

/** The SQL types of some of a table's columns, by key. */
export function typesOf(table: PgTable, keys: string[]): Record<string, string> {
  const columns = Object.entries(getTableColumns(table)).filter(([key]) => keys.includes(key))
  return Object.fromEntries(columns.map(([key, column]) => [key, column.getSQLType()]))
}

/** Inserts rows, which all have the same keys, in one statement. */
export async function insertMany<T extends PgTable>(
  table: T,
  rows: T['$inferInsert'][],
  onConflict: SQL = sql``,
): Promise<void> {
  if (!rows[0]) return
  const types = typesOf(table, Object.keys(rows[0]))
  await db().execute(sql`
    insert into ${table} (${commaList(Object.keys(types).map(columnName))})
    select * from ${recordset('given', types, rows)} ${onConflict}`)
}

/** Updates rows by id in one statement. Versions stay, unless asked for. PostgreSQL casts a string to any column. */
export async function updateMany<T extends PgTable>(
  table: T,
  rows: ({ [K in keyof T['$inferInsert']]?: T['$inferInsert'][K] | string } & { id: string })[],
  versions?: 'raiseVersion',
): Promise<void> {
  if (!rows[0]) return
  const types = typesOf(table, Object.keys(rows[0]))
  const assignments = Object.keys(types)
    .filter((key) => key !== 'id')
    .map((key) => sql`${columnName(key)} = given.${sql.identifier(key)}`)
  if (versions) assignments.push(sql`version = version + 1, updated_at = now()`)
  await db().execute(sql`
    update ${table} set ${commaList(assignments)}
    from ${recordset('given', types, rows)} where ${table}.id = given.id`)
}
