import { and, eq, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import { FIELD_TYPES, type ValueColumn } from '#shared/fields/field-types'
import type { FieldScope } from '#shared/fields/merge-values'
import type { CustomField, LinkedRecord } from '#shared/schemas/fields'
import { anyOf } from '#server/platform/database/bulk'
import { fieldOptions, fieldValues, items, suppliers, valueHolders } from '#server/platform/database/tables'
import { subquery } from '#server/platform/database/subquery'
import type { OptionRow } from './read-fields'

const [linkedItem, linkedSupplier] = [alias(items, 'linked_item'), alias(suppliers, 'linked_supplier')]

/** The content of a value row. Exactly one column is set; PostgreSQL casts each from its string. */
export type ValueCells = Record<ValueColumn | 'setAside', string | null>

export const EMPTY_CELLS: ValueCells = {
  textValue: null,
  numberValue: null,
  optionId: null,
  booleanValue: null,
  dateValue: null,
  recordId: null,
  setAside: null,
}

export const VALUE_COLUMNS = sql`text_value, number_value, option_id, boolean_value, date_value, record_id, set_aside`

/** Puts a canonical value in the column of its type. */
export function cellOf(
  field: Pick<CustomField, 'id' | 'type'>,
  value: string,
  options: OptionRow[],
): Partial<ValueCells> {
  const { column } = FIELD_TYPES[field.type]
  const optionOf = (): OptionRow | undefined =>
    options.find(({ fieldId, label }) => fieldId === field.id && label === value)
  return { [column]: column === 'optionId' ? optionOf()?.id : value }
}

/** A stored value as the API writes it, or null when it is set aside. */
export const wireValue = subquery(sql<string | null>`coalesce(
  ${fieldValues.textValue},
  ${fieldValues.numberValue}::text,
  ${fieldValues.booleanValue}::text,
  ${fieldValues.dateValue}::text,
  ${fieldValues.recordId}::text,
  (select ${fieldOptions.label} from ${fieldOptions} where ${fieldOptions.id} = ${fieldValues.optionId})
)`)

/** The item or supplier that has this id, also if it is in the trash. */
export function linkedRecord(id: SQLWrapper): SQL<LinkedRecord | null> {
  const described = (...[type, name, reference]: SQLWrapper[]): SQL =>
    sql`json_build_object('id', ${id}, 'type', ${type}, 'name', ${name}, 'reference', ${reference})`
  return subquery(sql`case when ${id} is not null then coalesce(
    (select ${described(linkedItem.kind, linkedItem.name, linkedItem.reference)} from ${items} ${linkedItem} where ${linkedItem.id} = ${id}),
    (select ${described(sql`'supplier'`, linkedSupplier.name, sql`null`)} from ${suppliers} ${linkedSupplier} where ${linkedSupplier.id} = ${id})
  ) end`)
}

export const linkedName = subquery(sql<string | null>`(${linkedRecord(fieldValues.recordId)} ->> 'name')`)

/** How a linked record is written as text: `Bearing (6204-2RS)`. */
export function linkText(name: SQLWrapper, reference: SQLWrapper): SQL<string> {
  return sql`(${name} collate "default" || coalesce(' (' || ${reference} collate "default" || ')', ''))`
}

/** A stored value as a text that a person can read, also when it is set aside. */
export const readableValue = subquery(sql<string>`coalesce(
  ${linkText(linkedName, sql`(${linkedRecord(fieldValues.recordId)} ->> 'reference')`)}, ${wireValue}, ${fieldValues.setAside})`)

export const holderId = sql<string>`coalesce(${fieldValues.itemId}, ${fieldValues.linkId})`

export const joinsHolder: SQL = eq(valueHolders.id, holderId)

export const holderLabelColumns = {
  itemId: valueHolders.itemId,
  kind: valueHolders.kind,
  name: valueHolders.name,
  linkId: valueHolders.linkId,
  machineId: valueHolders.machineId,
  machineName: valueHolders.machineName,
}

/** The SQL equivalent of `coversItem` in `merge-values.ts`. */
export function covers(field: FieldScope, item: Record<'id' | 'kind' | 'categoryId', SQLWrapper>): SQL {
  if (field.archived) return sql`false`
  const inScope = {
    all: sql`true`,
    categories: sql`coalesce(${anyOf(item.categoryId, field.categoryIds)}, false)`,
    machine: sql`${item.id} = ${field.machineId}`,
  }[field.scope]
  return sql`(${item.kind} = ${field.kind} and ${inScope})`
}

/** Whether a value stands where the field is valued: on a link for a context field, else on an item. */
export function isOnOwnSide(field: Pick<CustomField, 'machineContextOnly'>): SQL {
  return sql`(${valueHolders.linkId} is not null) = ${field.machineContextOnly}`
}

/** True of the items or links that have no value for a required field. */
export function lacksValue(
  field: FieldScope & Pick<CustomField, 'id' | 'machineContextOnly'>,
): SQL | undefined {
  const holder = field.machineContextOnly ? fieldValues.linkId : fieldValues.itemId
  return and(
    covers(field, valueHolders),
    isOnOwnSide(field),
    sql`not exists (
      select from ${fieldValues}
      where ${holder} = ${valueHolders.id} and ${fieldValues.fieldId} = ${field.id} and ${fieldValues.setAside} is null
    )`,
  )
}
