import { and, eq, sql } from 'drizzle-orm'
import { readValue } from '#shared/fields/convert-value'
import { appliesTo, coversItem, type ValueHolder } from '#shared/fields/merge-values'
import { accept, refuse, type Reading } from '#shared/messages/problem'
import type { CustomField } from '#shared/schemas/fields'
import type { TypedValues } from '#shared/schemas/values'
import { anyOf, recordset, typesOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { fieldValues } from '#server/platform/database/tables'
import { invalidInputs, type InputProblem } from '#server/platform/errors'
import { loadFieldsFor } from './merged-fields'
import { loadOptions } from './read-fields'
import { cellsOf, EMPTY_CELLS, VALUE_COLUMNS } from './value-columns'

/**
 * Sets and clears values on a locked holder, all or none. A new holder must get every required value;
 * an old one may go on lacking them, so that its other fields still save.
 */
export async function saveValues(
  holder: ValueHolder,
  typed: TypedValues,
  state: 'new' | 'existing',
): Promise<void> {
  const givenIds = Object.keys(typed)
  if (givenIds.length === 0 && state === 'existing') return

  const definitions = await loadFieldsFor([holder], givenIds)
  const dueIds = definitions.filter((field) => state === 'new' && isDue(field, holder)).map(({ id }) => id)
  const problems: InputProblem[] = []
  const toStore = new Map<CustomField, string>()
  const toClear: string[] = []

  for (const id of new Set([...givenIds, ...dueIds])) {
    const field = definitions.find((candidate) => candidate.id === id)
    // A field that belongs to another machine may be on a site that the user cannot see.
    if (!field || (field.machineId && field.machineId !== holder.id && typed[id])) {
      problems.push({ path: `values.${id}`, problem: { key: 'fieldNotApplicable' } })
      continue
    }
    const reading = readTyped(field, holder, typed[id])
    if (!reading.ok) problems.push({ path: `values.${id}`, label: field.name, problem: reading.problem })
    else if (reading.value === null) toClear.push(id)
    else toStore.set(field, reading.value)
  }
  if (problems.length > 0) throw invalidInputs(problems)

  await clearValues(holder, toClear)
  await storeValues(holder, toStore)
}

function isDue(field: CustomField, holder: ValueHolder): boolean {
  return field.required && field.defaultValue === null && appliesTo(field, holder)
}

function readTyped(
  field: CustomField,
  holder: ValueHolder,
  text: string | null | undefined,
): Reading<string | null> {
  if (field.machineContextOnly && holder.on === 'item') return refuse('contextValueOnItem')
  // An orphan can be cleared, though not set.
  if (!text) return isDue(field, holder) ? refuse('required') : accept(null)
  if (appliesTo(field, holder)) return readValue(text, field)
  return refuse(coversItem(field, holder) ? 'plainValueOnLink' : 'fieldNotApplicable')
}

export async function clearValues(holder: ValueHolder, fieldIds: string[]): Promise<void> {
  if (fieldIds.length === 0) return
  const column = holder.on === 'item' ? fieldValues.itemId : fieldValues.linkId
  await db()
    .delete(fieldValues)
    .where(and(eq(column, holder.id), anyOf(fieldValues.fieldId, fieldIds)))
}

async function storeValues(holder: ValueHolder, values: Map<CustomField, string>): Promise<void> {
  if (values.size === 0) return
  const options = await loadOptions([...values.keys()])
  const rows = [...values].map(([field, value]) => ({ fieldId: field.id, ...cellsOf(field, value, options) }))
  const types = typesOf(fieldValues, ['fieldId', ...Object.keys(EMPTY_CELLS)])
  const column = sql.identifier(`${holder.on}_id`)

  await db().execute(sql`
    insert into ${fieldValues} (${column}, field_id, ${VALUE_COLUMNS})
    select ${holder.id}::uuid, given.* from ${recordset('given', types, rows)}
    on conflict (${column}, field_id) where ${column} is not null
    do update set (${VALUE_COLUMNS}) = (select ${VALUE_COLUMNS} from (select excluded.*) given)`)
}
