import { sql } from 'drizzle-orm'
import { check, index, integer, numeric, pgTable, text, uuid } from 'drizzle-orm/pg-core'
import { users } from './accounts'
import { items, sites, suppliers } from './catalog'
import { idColumn, instant, recordColumns, sortableText } from './columns'
import { trashColumn } from './history'

/** What one site has asked of one supplier. It keeps the names that it was made with, so that it outlives their records. */
export const orders = pgTable(
  'orders',
  {
    ...recordColumns(),
    ...trashColumn(),
    number: integer().notNull().unique('orders_number_unique').generatedByDefaultAsIdentity(),
    siteId: uuid()
      .notNull()
      .references(() => sites.id),
    supplierId: uuid().references(() => suppliers.id, { onDelete: 'set null' }),
    supplierName: sortableText().notNull(),
    note: text(),
    /** From then on, what has not come is no longer expected. */
    closedAt: instant(),
    createdBy: uuid().references(() => users.id),
  },
  (table) => [index().on(table.siteId), index().on(table.supplierId)],
)

export const orderLines = pgTable(
  'order_lines',
  {
    id: idColumn(),
    orderId: uuid()
      .notNull()
      .references(() => orders.id, { onDelete: 'cascade' }),
    position: integer().notNull(),
    itemId: uuid().references(() => items.id, { onDelete: 'set null' }),
    name: text().notNull(),
    supplierReference: text(),
    quantity: numeric().notNull(),
    price: numeric(),
    /** The sum of its movements. It may pass the quantity, since suppliers send whole boxes. */
    received: numeric().notNull().default('0'),
  },
  (table) => [
    check('order_lines_valid', sql`quantity > 0 and received >= 0 and price >= 0`),
    index().on(table.orderId),
    index().on(table.itemId),
    index('order_lines_awaited_index')
      .on(table.itemId, table.orderId)
      .where(sql`received < quantity`),
  ],
)

/** True of a line, joined to its order, that has yet to come in whole. */
export const IS_AWAITED = sql`(${orderLines.received} < ${orderLines.quantity} and ${orders.closedAt} is null and ${orders.trashId} is null)`
