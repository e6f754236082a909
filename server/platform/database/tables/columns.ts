import { getTableColumns, sql, type SQL, type Table } from 'drizzle-orm'
import { customType, index, integer, text, uuid, type IndexBuilder } from 'drizzle-orm/pg-core'

/** Text that sorts the way people expect: éclair, P2, P10, Zèbre. */
export const sortableText = customType<{ data: string }>({ dataType: () => 'text COLLATE natural_order' })

/** A moment in time. The pool reads it as an ISO string. */
export const instant = customType<{ data: string }>({ dataType: () => 'timestamp with time zone' })

export const NOW = sql`now()`

// Functions, because a column builder cannot be shared between tables. Their types are Drizzle's to infer.
export const idColumn = () =>
  uuid()
    .primaryKey()
    .default(sql`new_id()`)
export const creationTime = () => instant().notNull().default(NOW)

/** Every update made through Drizzle raises the version. */
export const recordColumns = () => ({
  id: idColumn(),
  version: integer()
    .notNull()
    .default(1)
    .$onUpdate(() => sql`version + 1`),
  createdAt: creationTime(),
  updatedAt: creationTime().$onUpdate(() => NOW),
})

/** The folded text that a search looks in. History leaves out the columns of this name. */
export const searchColumn = (expression: SQL) => ({
  searchText: text().notNull().generatedAlwaysAs(expression),
})

/** Every search reads the whole list of entries that are not yet merged into a GIN index, so it is kept short. */
export function ginIndex(name: string, key: SQL): IndexBuilder {
  return index(name).using('gin', key).with({ gin_pending_list_limit: 128 })
}

export function searchIndex(table: string, foldedText: SQL = sql`search_text`): IndexBuilder {
  return ginIndex(`${table}_search_index`, sql`${foldedText} gin_trgm_ops`)
}

/** The columns of a table that clients see. */
export function publicColumns<T extends Table>(table: T): Omit<T['_']['columns'], 'trashId'> {
  const { trashId: _, ...columns } = getTableColumns(table)
  return columns
}
