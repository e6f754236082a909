import { sql } from 'drizzle-orm'
import {
  boolean,
  check,
  foreignKey,
  index,
  integer,
  jsonb,
  numeric,
  pgTable,
  text,
  unique,
  uuid,
  type AnyPgColumn,
} from 'drizzle-orm/pg-core'
import { CATALOG_KINDS } from '../../../../shared/kinds'
import type { MergedField } from '../../../../shared/schemas/fields'
import { users } from './accounts'
import { categories, items } from './catalog'
import { creationTime, idColumn, recordColumns, searchIndex } from './columns'
import { trashColumn, trashIndex } from './history'

/** The columns that a slot and the place laid out from it have in common. */
const placeColumns = () => ({
  position: integer().notNull(),
  kind: text({ enum: CATALOG_KINDS }).notNull(),
  quantity: numeric().notNull().default('1'),
  expectedCategoryId: uuid().references(() => categories.id, { onDelete: 'set null' }),
})

const VALID_PLACE = sql`kind in ('composant', 'piece', 'product') and quantity > 0`

/** One line of a category's skeleton. */
export const slots = pgTable(
  'slots',
  {
    id: idColumn(),
    ...placeColumns(),
    categoryId: uuid()
      .notNull()
      .references(() => categories.id, { onDelete: 'cascade' }),
    parentSlotId: uuid().references((): AnyPgColumn => slots.id),
    label: text().notNull(),
    defaultItemId: uuid().references(() => items.id, { onDelete: 'set null' }),
    /** A slot taken out of the skeleton stays, so that the places laid out from it can be found. */
    removed: boolean().notNull().default(false),
  },
  (table) => [
    check('slots_valid', VALID_PLACE),
    index().on(table.categoryId),
    index().on(table.defaultItemId),
  ],
)

/** One installation of a catalog item in a machine or, with no item, an empty place for one. */
export const links = pgTable(
  'links',
  {
    ...recordColumns(),
    ...trashColumn(),
    ...placeColumns(),
    machineId: uuid()
      .notNull()
      .references(() => items.id),
    parentLinkId: uuid(),
    itemId: uuid(),
    unit: text(),
    nameOverride: text(),
    referenceOverride: text(),
    priceOverride: numeric(),
    label: text(),
    slotId: uuid().references(() => slots.id, { onDelete: 'set null' }),
    /** The machine or link whose skeleton gave the slot. It survives a move within the machine. */
    laidOutFor: uuid(),
  },
  (table) => [
    check('links_valid', VALID_PLACE),
    check('links_item_or_label', sql`item_id is not null or label is not null`),
    check('links_not_own_parent', sql`parent_link_id <> id`),
    check('links_price', sql`price_override >= 0`),
    unique('links_machine_id_id').on(table.machineId, table.id),
    foreignKey({
      name: 'links_parent_fk',
      columns: [table.machineId, table.parentLinkId],
      foreignColumns: [table.machineId, table.id],
    }),
    foreignKey({
      name: 'links_item_fk',
      columns: [table.itemId, table.kind],
      foreignColumns: [items.id, items.kind],
    }),
    index().on(table.itemId),
    // The parent comes first. Otherwise the check of `links_parent_fk` may pick this index, and read the whole machine.
    index().on(table.parentLinkId, table.machineId),
    searchIndex('links', sql`searchable(name_override, reference_override)`).where(
      sql`name_override is not null or reference_override is not null`,
    ),
    trashIndex('links'),
  ],
)

/** True of the links that hold a number in the unit of their item: a quantity with no unit, or a price. */
export const countsInItemUnit = sql`(${links.unit} is null or ${links.priceOverride} is not null)`

/** What a link held before its item was replaced, copied so that it outlives the item. */
export const replacements = pgTable(
  'replacements',
  {
    id: idColumn(),
    linkId: uuid()
      .notNull()
      .references(() => links.id, { onDelete: 'cascade' }),
    previousItemId: uuid().references(() => items.id, { onDelete: 'set null' }),
    previousName: text().notNull(),
    previousReference: text(),
    previousValues: jsonb().$type<MergedField[]>().notNull(),
    note: text(),
    /** The task that made it. It is no foreign key, so that it never counts as a use of that task. */
    taskId: uuid(),
    replacedBy: uuid().references(() => users.id),
    replacedAt: creationTime(),
  },
  (table) => [index().on(table.linkId), index().on(table.previousItemId)],
)
