import { randomUUIDv7 } from 'node:crypto'
import { sql } from 'drizzle-orm'
import { readValue } from '#shared/fields/convert-value'
import { valueText } from '#shared/fields/label-lists'
import { appliesTo, coversItem, type ValueHolder } from '#shared/fields/merge-values'
import { accept, refuse, type Reading } from '#shared/messages/problem'
import type { CustomField } from '#shared/schemas/fields'
import type { TypedValues } from '#shared/schemas/values'
import { recordset, typesOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { fieldValues } from '#server/platform/database/tables'
import { invalidInputs, type InputProblem } from '#server/platform/errors'
import { loadRecordFinder, lockLinkedRecords, type RecordFinder } from './linked-records'
import { loadFieldsFor } from './merged-fields'
import { loadOptions, type OptionRow } from './read-fields'
import { cellOf, EMPTY_CELLS, VALUE_COLUMNS } from './value-columns'

/**
 * Sets and clears the values of a locked item or link, all or none. A new record must get every required value. An
 * existing one may still lack some, so that its other fields can be saved.
 */
export function saveValues(
  holder: ValueHolder,
  typed: TypedValues,
  state: 'new' | 'existing',
): Promise<void> {
  return saveValuesOnAll([holder], typed, state)
}

/** As `saveValues`, for several items or several links. */
export async function saveValuesOnAll(
  holders: ValueHolder[],
  typed: TypedValues,
  state: 'new' | 'existing',
): Promise<void> {
  const givenIds = Object.keys(typed)
  if (!holders[0] || (givenIds.length === 0 && state === 'existing')) return

  const definitions = await loadFieldsFor(holders, givenIds)
  const finder = await loadRecordFinder(
    definitions.flatMap(({ id, type }) => (type === 'record' && valueText(typed[id] ?? '')) || []),
  )
  const problems = new Map<string, InputProblem>()
  const writes: ValueWrite[] = []

  for (const holder of holders) {
    const dueIds = definitions.filter((field) => state === 'new' && isDue(field, holder)).map(({ id }) => id)
    for (const id of new Set([...givenIds, ...dueIds])) {
      const field = definitions.find((candidate) => candidate.id === id)
      // A field that belongs to another machine may be on a site that the user cannot see.
      if (!field || (field.machineId && field.machineId !== holder.id && typed[id])) {
        problems.set(id, { path: `values.${id}`, problem: { key: 'fieldNotApplicable' } })
        continue
      }
      const reading = readTyped(field, holder, typed[id], finder)
      if (reading.ok) writes.push({ holderId: holder.id, field, value: reading.value })
      else problems.set(id, { path: `values.${id}`, label: field.name, problem: reading.problem })
    }
  }
  if (problems.size > 0) throw invalidInputs([...problems.values()])
  await lockLinkedRecords(writes.flatMap(({ field, value }) => (field.type === 'record' && value) || []))
  await writeValues(
    holders[0].on,
    writes,
    await loadOptions(definitions.filter(({ id }) => givenIds.includes(id))),
  )
}

function isDue(field: CustomField, holder: ValueHolder): boolean {
  return field.required && field.defaultValue === null && appliesTo(field, holder)
}

function readTyped(
  field: CustomField,
  holder: ValueHolder,
  given: TypedValues[string] | undefined,
  { findRecords }: RecordFinder,
): Reading<string | null> {
  if (Array.isArray(given) && field.type !== 'multiselect') return refuse('wrongType', { expected: 'string' })
  const text = valueText(given ?? '')
  if (field.machineContextOnly && holder.on === 'item') return refuse('contextValueOnItem')
  // A value whose field no longer applies to the record can be cleared, but not set.
  if (!text) return isDue(field, holder) ? refuse('required') : accept(null)
  if (appliesTo(field, holder)) return readValue(text, { ...field, findRecords })
  return refuse(coversItem(field, holder) ? 'plainValueOnLink' : 'fieldNotApplicable')
}

export interface ValueWrite {
  holderId: string
  field: Pick<CustomField, 'id' | 'type' | 'options'>
  /** Canonical; null clears it. */
  value: string | null
}

/** Writes validated values of any number of items, or of links. With `areNew`, it skips looking for existing values. */
export async function writeValues(
  on: ValueHolder['on'],
  writes: ValueWrite[],
  options: OptionRow[],
  areNew: boolean = false,
): Promise<void> {
  const column = sql.identifier(`${on}_id`)
  const keyTypes = { holderId: 'uuid', fieldId: 'uuid' }
  const cleared = writes.flatMap(({ holderId, field, value }) =>
    value === null ? { holderId, fieldId: field.id } : [],
  )
  // Ids are generated here, which is cheaper than in the database.
  const rows = writes.flatMap(({ holderId, field, value }) =>
    value === null
      ? []
      : { id: randomUUIDv7(), holderId, fieldId: field.id, ...cellOf(field, value, options) },
  )

  if (cleared.length > 0) {
    await db().execute(sql`
      delete from ${fieldValues} using ${recordset('given', keyTypes, cleared)}
      where ${column} = given."holderId" and ${fieldValues.fieldId} = given."fieldId"`)
  }
  if (rows.length === 0) return
  const replacing = sql`on conflict (${column}, field_id) where ${column} is not null
    do update set (${VALUE_COLUMNS}) = (select ${VALUE_COLUMNS} from (select excluded.*) given)`
  await db().execute(sql`
    insert into ${fieldValues} (id, ${column}, field_id, ${VALUE_COLUMNS})
    select * from ${recordset('given', { id: 'uuid', ...keyTypes, ...typesOf(fieldValues, Object.keys(EMPTY_CELLS)) }, rows)}
    ${areNew ? sql`` : replacing}`)
}
