import { getTableColumns, sql, type Table } from 'drizzle-orm'
import { customType, integer, uuid } from 'drizzle-orm/pg-core'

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

/** The columns of a table that clients see. */
export function publicColumns<T extends Table>(table: T): Omit<T['_']['columns'], 'trashId'> {
  const { trashId: _, ...columns } = getTableColumns(table)
  return columns
}
