import { and, eq, or, sql, type SQL } from 'drizzle-orm'
import { readValue } from '#shared/fields/convert-value'
import { FIELD_TYPES, type ValueColumn } from '#shared/fields/field-types'
import type { ItemKind } from '#shared/kinds'
import { id as idSchema } from '#shared/schemas/common'
import type { CustomField } from '#shared/schemas/fields'
import type { Actor } from '#server/features/access/actor'
import { anyOf } from '#server/platform/database/bulk'
import { fields, fieldValues, items } from '#server/platform/database/tables'
import { invalid, invalidInputs } from '#server/platform/errors'
import { loadFields, visibleFields } from './read-fields'
import { covers } from './value-columns'

const FIELD_KEY = /^-?field\.([^.]*)(?:\.(min|max))?$/
const OPERATORS = { min: sql`>=`, max: sql`<=` }

/** How the values of one column compare: the stored one, and one given as a canonical string. */
const COMPARABLE: Record<ValueColumn, { stored: SQL; given: (value: string, field: CustomField) => SQL }> = {
  textValue: { stored: sql`fold(text_value) collate natural_order`, given: (value) => sql`fold(${value})` },
  numberValue: { stored: sql`number_value`, given: (value) => sql`${value}::numeric` },
  booleanValue: { stored: sql`boolean_value`, given: (value) => sql`${value}::text::boolean` },
  dateValue: { stored: sql`date_value`, given: (value) => sql`${value}::date` },
  optionId: {
    stored: sql`(select position from field_options where field_options.id = option_id)`,
    given: (value, field) => sql`${field.options.indexOf(value)}::int`,
  },
}

export interface FieldCriteria {
  condition: SQL | undefined
  /** The sort keys that the query names, for `ordering`. */
  sortChoices: Record<string, SQL>
}

/** Reads a list's `field.<id>` filters and sort. Like the merge, they count a default where nothing is stored. */
export async function readFieldCriteria(
  actor: Actor,
  kind: ItemKind,
  query: Record<string, unknown> & { sort?: string },
): Promise<FieldCriteria> {
  const filterKeys = Object.keys(query).filter((key) => key.startsWith('field.'))
  const sortKey = query.sort?.match(/^-?(field\..*)$/)?.[1]
  const keys = sortKey ? [...filterKeys, sortKey] : filterKeys
  if (keys.length === 0) return { condition: undefined, sortChoices: {} }

  const ids = keys.flatMap((key) => fieldIdOf(key) ?? [])
  const definitions = await loadFields(
    and(anyOf(fields.id, ids), eq(fields.kind, kind), visibleFields(actor)),
  )

  function fieldOf(key: string, path: string): CustomField {
    const field = definitions.find(({ id }) => id === fieldIdOf(key))
    if (!field) throw invalid(path, 'unknownReference')
    if (field.machineContextOnly) throw invalid(path, 'contextValueOnItem')
    return field
  }

  return {
    condition: and(
      ...filterKeys.map((key) => filter(key, fieldOf(key, key), [query[key]].flat().map(String))),
    ),
    sortChoices: sortKey ? { [sortKey]: shownValue(fieldOf(sortKey, 'sort')) } : {},
  }
}

function fieldIdOf(key: string): string | undefined {
  return idSchema.safeParse(FIELD_KEY.exec(key)?.[1]).data
}

function filter(key: string, field: CustomField, typed: string[]): SQL | undefined {
  if (typed.length === 0) return undefined
  const { stored, given } = COMPARABLE[FIELD_TYPES[field.type].column]
  const bound = FIELD_KEY.exec(key)?.[2]
  const operator = bound === 'min' || bound === 'max' ? OPERATORS[bound] : sql`=`

  const wanted = typed.map((text) => {
    const reading = readValue(text, { ...field, min: null, max: null })
    if (!reading.ok) throw invalidInputs([{ path: key, label: field.name, problem: reading.problem }])
    return given(reading.value, field)
  })
  const matches = (value: SQL): SQL | undefined =>
    or(...wanted.map((one) => sql`${value} ${operator} ${one}`))

  const storedMatches = sql`exists (select ${ownValue(field)} and ${matches(stored)})`
  if (field.defaultValue === null) return storedMatches
  const showsDefault = and(covers(field, items), sql`not exists (select ${ownValue(field)})`)
  return or(storedMatches, and(showsDefault, matches(given(field.defaultValue, field))))
}

function shownValue(field: CustomField): SQL {
  const { stored, given } = COMPARABLE[FIELD_TYPES[field.type].column]
  const own = sql`(select ${stored} ${ownValue(field)})`
  if (field.defaultValue === null) return own
  return sql`coalesce(${own}, case when ${covers(field, items)} then ${given(field.defaultValue, field)} end)`
}

function ownValue(field: CustomField): SQL {
  return sql`from ${fieldValues} where item_id = ${items.id} and field_id = ${field.id} and set_aside is null`
}
