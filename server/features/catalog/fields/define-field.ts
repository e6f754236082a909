import { changeUnit, convertValue, readValue, renamedOption } from '#shared/fields/convert-value'
import { hasSetting } from '#shared/fields/field-types'
import { valueText } from '#shared/fields/label-lists'
import { Decimal } from '#shared/numbers/decimal'
import type { CustomField, UpdateField } from '#shared/schemas/fields'
import { foldText } from '#shared/text/fold-text'
import { invalid, invalidInputs } from '#server/platform/errors'

/** What a field is, without its bookkeeping. */
export type Definition = Omit<CustomField, 'version' | 'createdAt' | 'updatedAt'>

export function definitionOf(field: CustomField): Definition {
  const { version: _version, createdAt: _createdAt, updatedAt: _updatedAt, ...definition } = field
  return definition
}

export function blankDefinition(
  start: Pick<Definition, 'id' | 'name' | 'kind' | 'type' | 'orderIndex'>,
): Definition {
  return {
    ...start,
    scope: 'all',
    categoryIds: [],
    machineId: null,
    required: false,
    options: [],
    defaultValue: null,
    unit: null,
    min: null,
    max: null,
    machineContextOnly: false,
    archived: false,
  }
}

/** The definition that a field has after `input`. Settings that it leaves out follow a new unit or type. */
export function redefine(current: Definition, input: UpdateField): Definition {
  if (input.kind && input.kind !== current.kind) throw invalid('kind', 'unchangeable')
  const type = input.type ?? current.type
  const unit = hasSetting(type, 'unit') ? given(input.unit, current.unit) : null

  const next: Definition = {
    ...current,
    ...scopeAfter(current, input),
    name: input.name ?? current.name,
    type,
    unit,
    min: hasSetting(type, 'range') ? bound('min') : null,
    max: hasSetting(type, 'range') ? bound('max') : null,
    options: hasSetting(type, 'options') ? optionsAfter(current, input) : [],
    required: input.required ?? current.required,
    orderIndex: input.orderIndex ?? current.orderIndex,
    machineContextOnly: input.machineContextOnly ?? current.machineContextOnly,
    archived: input.archived ?? current.archived,
  }

  function bound(side: 'min' | 'max'): string | null {
    if (input[side] !== undefined) return input[side]
    const reading = current[side] === null ? undefined : changeUnit(current[side], current.unit, unit, input)
    // A bound that cannot be converted to the new unit is dropped, unless the user may only be correcting the unit's
    // label.
    if (reading?.ok === false && reading.problem.key !== 'wrongUnit')
      throw invalidInputs([{ path: 'unit', problem: reading.problem }])
    return reading?.ok ? reading.value : null
  }

  if (next.min !== null && next.max !== null && new Decimal(next.min).gt(next.max))
    throw invalid('min', 'minAboveMax')
  if (next.machineContextOnly && next.kind === 'machine')
    throw invalid('machineContextOnly', 'machineHasNoContext')
  if (next.scope === 'categories' && next.categoryIds.length === 0 && !next.archived) {
    throw invalid('categoryIds', 'required')
  }
  return { ...next, defaultValue: defaultAfter(current, next, input) }
}

function given<T>(value: T | undefined, otherwise: T): T {
  return value === undefined ? otherwise : value
}

type Scope = Pick<Definition, 'scope' | 'categoryIds' | 'machineId'>

function scopeAfter(current: Definition, input: UpdateField): Scope {
  if (input.categoryIds === undefined && input.machineId === undefined) return current
  const categoryIds = [...new Set(given(input.categoryIds, input.machineId ? [] : current.categoryIds))]
  const machineId = given(input.machineId, categoryIds.length > 0 ? null : current.machineId)

  if (machineId) {
    if (current.kind !== 'machine' || categoryIds.length > 0) throw invalid('machineId', 'machineFieldScope')
    return { scope: 'machine', categoryIds: [], machineId }
  }
  // A field whose categories were all deleted has an empty list. Sending that list back must not make it apply to
  // every item.
  const lostItsCategories = current.scope === 'categories' && current.categoryIds.length === 0
  const staysNarrow = lostItsCategories && input.archived !== false
  return { scope: categoryIds.length > 0 || staysNarrow ? 'categories' : 'all', categoryIds, machineId: null }
}

function optionsAfter(current: Definition, input: UpdateField): string[] {
  const carried = new Map(
    current.options.map((old) => renamedOption(old, input)).map((label) => [foldText(label), label]),
  )
  const options = input.options ?? [...carried.values()]
  if (options.length === 0) throw invalid('options', 'optionsRequired')

  const folded = options.map(foldText)
  const repeated = options.find((label, index) => folded.indexOf(foldText(label)) !== index)
  if (repeated !== undefined) throw invalid('options', 'repeated', { text: repeated })

  for (const [old, replacement] of Object.entries(input.renameOptions ?? {})) {
    const isKnown = current.options.length === 0 || current.options.includes(old)
    if (!isKnown) throw invalid('renameOptions', 'notAnOption', { text: old })
    if (!folded.includes(foldText(replacement)))
      throw invalid('renameOptions', 'notAnOption', { text: replacement })
  }
  return options
}

function defaultAfter(current: Definition, next: Definition, input: UpdateField): string | null {
  const value = valueText(given(input.defaultValue, current.defaultValue) ?? '')
  if (value === '') return null
  if (!hasSetting(next.type, 'default')) throw invalid('defaultValue', 'takesNoDefault')
  const reading = input.defaultValue ? readValue(value, next) : convertValue(value, current, next, input)
  if (reading.ok) return reading.value
  throw invalidInputs([{ path: 'defaultValue', problem: reading.problem }])
}

export function rulesDiffer(current: Definition, next: Definition, input: UpdateField): boolean {
  const rules = ({ type, unit, min, max, options }: Definition): string =>
    // A multiple choice stores its labels in the order of the options.
    JSON.stringify([type, unit, min, max, type === 'multiselect' ? options : options.toSorted()])
  return rules(current) !== rules(next) || Object.keys(input.renameOptions ?? {}).length > 0
}
