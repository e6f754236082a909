import { sql } from 'drizzle-orm'
import { check, index, pgTable, text, unique, uuid } from 'drizzle-orm/pg-core'
import { items, suppliers } from './catalog'
import { idColumn } from './columns'

/** What a merged record was called, kept on the record that took it over. It outlives the purge of the merged one. */
export const aliases = pgTable(
  'aliases',
  {
    id: idColumn(),
    itemId: uuid().references(() => items.id, { onDelete: 'cascade' }),
    supplierId: uuid().references(() => suppliers.id, { onDelete: 'cascade' }),
    /** The id of the merged record. Null where the row only keeps a name or a reference that lost to another. */
    formerId: uuid().unique('aliases_former_unique'),
    name: text().notNull(),
    reference: text(),
    /** The action that merged it. */
    changeId: uuid().notNull(),
  },
  (table) => [
    check('aliases_one_owner', sql`num_nonnulls(item_id, supplier_id) = 1`),
    index().on(table.itemId),
    index().on(table.supplierId),
    index('aliases_reference_index').on(sql`bare(reference)`),
  ],
)

const itemReference = () =>
  uuid()
    .notNull()
    .references(() => items.id, { onDelete: 'cascade' })

/** Two items that can stand in for each other have two rows, so that each has the pair in its history. */
export const equivalents = pgTable(
  'equivalents',
  { id: idColumn(), itemId: itemReference(), otherId: itemReference() },
  (table) => [
    unique('equivalents_unique').on(table.itemId, table.otherId),
    check('equivalents_differ', sql`item_id <> other_id`),
    index().on(table.otherId),
  ],
)

/** Records that look alike, and that a manager has said are different. With one more like them, they are listed again. */
export const distinctGroups = pgTable('distinct_groups', {
  /** A hash of their ids. */
  key: text().primaryKey(),
})
