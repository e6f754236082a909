import { sql } from 'drizzle-orm'
import {
  boolean,
  check,
  date,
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
import type { FieldTypeName } from '../../../../shared/fields/field-types'
import { ITEM_KINDS } from '../../../../shared/kinds'
import { FIELD_SCOPES } from '../../../../shared/schemas/fields'
import { categories, items, KNOWN_KIND } from './catalog'
import { idColumn, instant, recordColumns, searchIndex, sortableText } from './columns'
import { trashColumn } from './history'
import { links } from './machines'

export const fields = pgTable(
  'fields',
  {
    ...recordColumns(),
    ...trashColumn(),
    kind: text({ enum: ITEM_KINDS }).notNull(),
    name: sortableText().notNull(),
    type: text().$type<FieldTypeName>().notNull(),
    /** Stored, not inferred from the category list, so that losing a category never widens a field. */
    scope: text({ enum: FIELD_SCOPES }).notNull(),
    machineId: uuid().references(() => items.id),
    required: boolean().notNull().default(false),
    defaultValue: text(),
    unit: text(),
    min: numeric(),
    max: numeric(),
    orderIndex: integer().notNull(),
    machineContextOnly: boolean().notNull().default(false),
    archivedAt: instant(),
  },
  (table) => [
    check('fields_kind', KNOWN_KIND),
    check('fields_scope', sql`scope in ('all', 'categories', 'machine')`),
    check('fields_machine', sql`(scope = 'machine') = (machine_id is not null)`),
    check('fields_context', sql`not (machine_context_only and kind = 'machine')`),
    check('fields_range', sql`min <= max`),
    index().on(table.machineId),
  ],
)

const fieldReference = () => ({
  id: idColumn(),
  fieldId: uuid()
    .notNull()
    .references(() => fields.id, { onDelete: 'cascade' }),
})

export const fieldCategories = pgTable(
  'field_categories',
  {
    ...fieldReference(),
    categoryId: uuid()
      .notNull()
      .references(() => categories.id, { onDelete: 'cascade' }),
  },
  (table) => [
    unique('field_categories_unique').on(table.fieldId, table.categoryId),
    index().on(table.categoryId),
  ],
)

export const fieldOptions = pgTable(
  'field_options',
  {
    ...fieldReference(),
    label: text().notNull(),
    position: integer().notNull(),
  },
  (table) => [unique('field_options_field_id_id').on(table.fieldId, table.id)],
)

/** The start of a text, since an index entry has a limited size. */
export const TEXT_SORT_KEY = sql`(left(text_value, 100) collate natural_order)`

/**
 * The columns by which a value refers to its field, item and link. The `keep_reference` triggers enforce and cascade
 * these as foreign keys would, but check a whole statement at once: checking row by row took a third of an import's
 * time.
 */
export const VALUE_REFERENCES = { field_id: fields, item_id: items, link_id: links }

/** Sparse: a row exists only where something was entered. */
export const fieldValues = pgTable(
  'field_values',
  {
    id: idColumn(),
    fieldId: uuid().notNull(),
    itemId: uuid(),
    linkId: uuid(),
    textValue: text(),
    numberValue: numeric(),
    optionId: uuid(),
    booleanValue: boolean(),
    dateValue: date(),
    /**
     * A catalog item or a supplier. A foreign key has one target, so the `linked_record` triggers check it, and set the
     * value aside under the record's name if that is removed for good.
     */
    recordId: uuid(),
    /** A value that stopped fitting when its field changed, as text. It returns when it fits again. */
    setAside: text(),
  },
  (table) => [
    check('field_values_one_holder', sql`num_nonnulls(item_id, link_id) = 1`),
    check(
      'field_values_one_value',
      sql`num_nonnulls(text_value, number_value, option_id, boolean_value, date_value, record_id, set_aside) = 1`,
    ),
    foreignKey({
      name: 'field_values_option_fk',
      columns: [table.fieldId, table.optionId],
      foreignColumns: [fieldOptions.fieldId, fieldOptions.id],
    }),
    uniqueIndex('field_values_item_unique')
      .on(table.itemId, table.fieldId)
      .where(sql`item_id is not null`),
    uniqueIndex('field_values_link_unique')
      .on(table.linkId, table.fieldId)
      .where(sql`link_id is not null`),
    index('field_values_field_index').on(table.fieldId, table.numberValue, table.itemId),
    index('field_values_date_index')
      .on(table.fieldId, table.dateValue, table.itemId)
      .where(sql`date_value is not null`),
    index('field_values_record_index')
      .on(table.recordId)
      .where(sql`record_id is not null`),
    index('field_values_text_index')
      .on(table.fieldId, TEXT_SORT_KEY, table.itemId)
      .where(sql`${TEXT_SORT_KEY} is not null`),
    searchIndex('field_values_context', sql`searchable(text_value, null)`).where(
      sql`link_id is not null and text_value is not null`,
    ),
  ],
)
