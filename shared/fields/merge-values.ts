import type { ItemKind } from '../kinds'
import type { CustomField, FieldDefinition, LinkedRecord, MergedField } from '../schemas/fields'
import { splitLabels } from './label-lists'

/** What holds values: an item, or one link of a catalog item to a machine. */
export interface ValueHolder {
  id: string
  on: 'item' | 'link'
  kind: ItemKind
  categoryId: string | null
}

export interface StoredValue {
  id: string
  fieldId: string
  value: string | null
  /** Text that stopped fitting when the field changed. It is kept in place of a value. */
  setAside: string | null
  record?: LinkedRecord | null
}

export type FieldScope = Pick<CustomField, 'kind' | 'scope' | 'categoryIds' | 'machineId' | 'archived'>

/** Whether a field concerns an item, be it valued on the item or on its links. */
export function coversItem(
  field: FieldScope,
  item: Pick<ValueHolder, 'id' | 'kind' | 'categoryId'>,
): boolean {
  if (field.archived || field.kind !== item.kind) return false
  if (field.scope === 'machine') return field.machineId === item.id
  return field.scope === 'all' || (item.categoryId !== null && field.categoryIds.includes(item.categoryId))
}

export function appliesTo(field: CustomField, holder: ValueHolder): boolean {
  return field.machineContextOnly === (holder.on === 'link') && coversItem(field, holder)
}

/**
 * The only place that joins definitions with values. It gives the fields that apply, in the given order, then the
 * stored values whose field no longer applies. Context fields never show on an item.
 */
export function mergeValues(
  fields: CustomField[],
  holder: ValueHolder,
  values: StoredValue[],
): MergedField[] {
  const applying: MergedField[] = []
  const orphans: MergedField[] = []

  for (const field of fields) {
    if (field.machineContextOnly && holder.on === 'item') continue
    const stored = values.find((value) => value.fieldId === field.id)
    if (appliesTo(field, holder)) applying.push(mergeOne(field, stored, false))
    else if (stored) orphans.push(mergeOne(field, stored, true))
  }
  return [...applying, ...orphans]
}

function mergeOne(field: FieldDefinition, stored: StoredValue | undefined, orphan: boolean): MergedField {
  const own = stored?.value ?? null
  const value = own ?? (orphan ? null : field.defaultValue)
  return {
    id: field.id,
    name: field.name,
    type: field.type,
    required: field.required,
    unit: field.unit,
    min: field.min,
    max: field.max,
    options: field.options,
    defaultValue: field.defaultValue,
    orderIndex: field.orderIndex,
    machineContextOnly: field.machineContextOnly,
    value: value !== null && field.type === 'multiselect' ? splitLabels(value) : value,
    record: stored?.record ?? undefined,
    valueId: stored && own !== null ? stored.id : null,
    isDefault: own === null && value !== null,
    setAside: stored?.setAside ?? null,
    orphan,
  }
}
