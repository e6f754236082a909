import { sql } from 'drizzle-orm'
import {
  boolean,
  check,
  foreignKey,
  index,
  integer,
  numeric,
  pgTable,
  text,
  unique,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core'
import { CRITICALITIES } from '../../../../shared/choices'
import { ITEM_KINDS } from '../../../../shared/kinds'
import { users } from './accounts'
import { idColumn, instant, recordColumns, searchColumn, searchIndex, sortableText } from './columns'
import { LIVE, trashColumn, trashIndex } from './history'

export const KNOWN_KIND = sql`kind in ('machine', 'composant', 'piece', 'product')`

export const sites = pgTable(
  'sites',
  {
    ...recordColumns(),
    ...trashColumn(),
    name: sortableText().notNull(),
    address: text(),
    /** An IANA name. With none, the site goes by the server's. */
    timeZone: text(),
    /** People with no account can report faults from its labels. Null is no. */
    publicRequests: boolean(),
    description: text(),
  },
  () => [
    uniqueIndex('sites_name_unique')
      .on(sql`fold(name)`)
      .where(LIVE),
  ],
)

/** A place inside a site, such as a building, a line or a cell. */
export const locations = pgTable(
  'locations',
  {
    ...recordColumns(),
    ...trashColumn(),
    siteId: uuid()
      .notNull()
      .references(() => sites.id),
    parentId: uuid(),
    name: sortableText().notNull(),
  },
  (table) => [
    unique('locations_id_site').on(table.id, table.siteId),
    foreignKey({
      name: 'locations_parent_fk',
      columns: [table.parentId, table.siteId],
      foreignColumns: [table.id, table.siteId],
    }),
    uniqueIndex('locations_name_unique')
      .on(sql`coalesce(parent_id, site_id)`, sql`fold(name)`)
      .where(LIVE),
    index().on(table.siteId),
    index().on(table.parentId),
  ],
)

/** A user with no row here sees every site. */
export const userSites = pgTable(
  'user_sites',
  {
    id: idColumn(),
    userId: uuid()
      .notNull()
      .references(() => users.id),
    siteId: uuid()
      .notNull()
      .references(() => sites.id),
  },
  (table) => [unique('user_sites_unique').on(table.userId, table.siteId)],
)

export const suppliers = pgTable(
  'suppliers',
  {
    ...recordColumns(),
    ...trashColumn(),
    name: sortableText().notNull(),
    email: text(),
    phone: text(),
    website: text(),
    description: text(),
  },
  () => [
    uniqueIndex('suppliers_name_unique')
      .on(sql`fold(name)`)
      .where(LIVE),
  ],
)

export const categories = pgTable(
  'categories',
  {
    ...recordColumns(),
    ...trashColumn(),
    kind: text({ enum: ITEM_KINDS }).notNull(),
    name: sortableText().notNull(),
    code: sortableText(),
    description: text(),
  },
  (table) => [
    check('categories_kind', KNOWN_KIND),
    unique('categories_id_kind').on(table.id, table.kind),
    uniqueIndex('categories_name_unique')
      .on(table.kind, sql`fold(name)`)
      .where(LIVE),
  ],
)

/** Machines, composants, pieces and products. */
export const items = pgTable(
  'items',
  {
    ...recordColumns(),
    ...trashColumn(),
    kind: text({ enum: ITEM_KINDS }).notNull(),
    name: sortableText().notNull(),
    reference: sortableText(),
    description: text(),
    price: numeric(),
    /** What its stock is counted in, and its price is for. With none, it is counted in pieces. */
    unit: text(),
    categoryId: uuid(),
    siteId: uuid().references(() => sites.id),
    locationId: uuid(),
    criticality: text({ enum: CRITICALITIES }),
    retiredAt: instant(),
    /** Text from other tables, copied here so that one index serves a search. See `search-extra.ts`. */
    searchExtra: text().notNull().default(''),
    ...searchColumn(sql`searchable(name, reference) || ' ' || search_extra`),
  },
  (table) => [
    check('items_kind', KNOWN_KIND),
    check('items_site', sql`(kind = 'machine') = (site_id is not null)`),
    check('items_criticality', sql`criticality in ('A', 'B', 'C')`),
    check(
      'items_machine_only',
      sql`kind = 'machine' or num_nonnulls(location_id, criticality, retired_at) = 0`,
    ),
    check('items_unit', sql`kind <> 'machine' or unit is null`),
    check('items_price', sql`price >= 0`),
    unique('items_id_kind').on(table.id, table.kind),
    foreignKey({
      name: 'items_category_fk',
      columns: [table.categoryId, table.kind],
      foreignColumns: [categories.id, categories.kind],
    }),
    foreignKey({
      name: 'items_location_fk',
      columns: [table.locationId, table.siteId],
      foreignColumns: [locations.id, locations.siteId],
    }),
    index('items_name_index').on(table.kind, table.name, table.id).where(LIVE),
    searchIndex('items').where(LIVE),
    index('items_reference_index')
      .on(sql`bare(reference)`)
      .where(LIVE),
    // These two find likely duplicates.
    index('items_reference_key_index')
      .on(sql`reference_key(reference)`)
      .where(sql`${LIVE} and reference is not null`),
    index('items_name_key_index')
      .on(sql`name_key(name)`)
      .where(LIVE),
    // The other columns let a category's items be counted from the index alone.
    index('items_category_index').on(table.categoryId, table.trashId, table.siteId),
    index('items_site_index')
      .on(table.siteId, table.id)
      .where(sql`site_id is not null`),
    index()
      .on(table.locationId)
      .where(sql`location_id is not null`),
    trashIndex('items'),
  ],
)

export const itemSuppliers = pgTable(
  'item_suppliers',
  {
    id: idColumn(),
    itemId: uuid()
      .notNull()
      .references(() => items.id, { onDelete: 'cascade' }),
    supplierId: uuid()
      .notNull()
      .references(() => suppliers.id),
    reference: text(),
    position: integer().notNull(),
  },
  (table) => [
    unique('item_suppliers_unique').on(table.itemId, table.supplierId),
    index().on(table.supplierId),
    index('item_suppliers_reference_index')
      .on(sql`bare(reference)`)
      .where(sql`reference is not null`),
  ],
)
