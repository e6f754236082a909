import { sql } from 'drizzle-orm'
import { check, index, numeric, pgTable, text, unique, uuid } from 'drizzle-orm/pg-core'
import { MOVEMENT_TYPES } from '../../../../shared/schemas/stock'
import { users } from './accounts'
import { items, sites } from './catalog'
import { idColumn, instant, recordColumns, searchColumn, searchIndex } from './columns'
import { orderLines } from './orders'
import { tasks } from './tasks'

const shelf = () => ({
  itemId: uuid()
    .notNull()
    .references(() => items.id, { onDelete: 'cascade' }),
  siteId: uuid()
    .notNull()
    .references(() => sites.id, { onDelete: 'cascade' }),
})

/** The quantity is the sum of the movements, kept here so that the database can refuse to go below zero. */
export const stockLevels = pgTable(
  'stock_levels',
  {
    ...recordColumns(),
    ...shelf(),
    quantity: numeric().notNull().default('0'),
    bin: text(),
    minimum: numeric(),
    ...searchColumn(sql`searchable(bin, null)`),
  },
  (table) => [
    unique('stock_levels_unique').on(table.itemId, table.siteId),
    check('stock_levels_valid', sql`quantity >= 0 and minimum >= 0`),
    index().on(table.siteId),
    index('stock_levels_low_index')
      .on(table.siteId)
      .where(sql`quantity < minimum`),
    searchIndex('stock_levels').where(sql`bin is not null`),
  ],
)

export const stockMovements = pgTable(
  'stock_movements',
  {
    id: idColumn(),
    ...shelf(),
    type: text({ enum: MOVEMENT_TYPES }).notNull(),
    delta: numeric().notNull(),
    balance: numeric().notNull(),
    otherSiteId: uuid().references(() => sites.id, { onDelete: 'set null' }),
    taskId: uuid().references(() => tasks.id, { onDelete: 'set null' }),
    note: text(),
    orderLineId: uuid().references(() => orderLines.id, { onDelete: 'set null' }),
    /** For the receipt of an order: what one unit cost. */
    price: numeric(),
    /** The movement that it takes back. */
    reversesId: uuid().unique('stock_movements_reversal_unique'),
    createdBy: uuid().references(() => users.id),
    /**
     * The clock time, not the start of the transaction, so that movements are in the order in which they got the
     * shelf's lock.
     */
    createdAt: instant()
      .notNull()
      .default(sql`clock_timestamp()`),
    /** For a movement that waited in a device's queue. It takes its place in the ledger when it arrives. */
    doneAt: instant(),
  },
  (table) => [
    index().on(table.itemId, table.createdAt),
    index().on(table.createdAt),
    index()
      .on(table.orderLineId)
      .where(sql`order_line_id is not null`),
    index()
      .on(table.taskId)
      .where(sql`task_id is not null`),
  ],
)
