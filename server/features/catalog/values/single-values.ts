import { CATALOG_KINDS, ITEM_KINDS, KINDS, type ItemKind } from '#shared/kinds'
import type { MergedField } from '#shared/schemas/fields'
import type { StoredValueBody, UpsertValue } from '#shared/schemas/values'
import type { Actor } from '#server/features/records/access/actor'
import { findLink } from '#server/features/records/access/find-records'
import { readItem } from '#server/features/catalog/items/read-items'
import { updateItem } from '#server/features/catalog/items/save-items'
import { recordItemChange } from '#server/features/records/history/record-change'
import { readLink } from '#server/features/catalog/machines/read-structure'
import { updateLink } from '#server/features/catalog/machines/save-links'
import { found, invalid } from '#server/platform/errors'

/** An item or a link, for the routes that read or write one value at a time. */
export interface ValueTarget {
  holder: ItemKind | 'link'
  id: string
}

export async function readValues(actor: Actor, { holder, id }: ValueTarget): Promise<MergedField[]> {
  if (holder === 'link') return (await readLink(actor, id)).contextCustomFields
  return (await readItem(actor, holder, id)).customFields
}

export async function readOneValue(actor: Actor, target: ValueTarget, fieldId: string): Promise<MergedField> {
  return found((await readValues(actor, target)).filter(({ id }) => id === fieldId))
}

export function writeOneValue(
  actor: Actor,
  target: ValueTarget,
  fieldId: string,
  { value, version }: Pick<UpsertValue, 'value'> & { version?: number },
): Promise<MergedField> {
  return recordItemChange(actor, `${target.holder}.update`, async () => {
    const before = await readValues(actor, target)
    const input = { values: { [fieldId]: value }, version }
    const after =
      target.holder === 'link'
        ? (await updateLink(actor, target.id, input)).contextCustomFields
        : (await updateItem(actor, target.holder, target.id, input)).customFields

    // A value whose field no longer applies to the record leaves the list once it is cleared.
    const cleared = before.map((field) => ({ ...field, value: null, valueId: null, setAside: null }))
    const entry = [...after, ...cleared].find(({ id }) => id === fieldId)
    if (!entry) throw invalid(`values.${fieldId}`, 'fieldNotApplicable')
    return entry
  })
}

export async function clearOneValue(actor: Actor, target: ValueTarget, fieldId: string): Promise<void> {
  await writeOneValue(actor, target, fieldId, { value: null })
}

const TARGET_KEYS = [
  ...ITEM_KINDS.map((kind) => ({ key: `${kind}Id` as const, holder: kind, kind })),
  ...CATALOG_KINDS.map((kind) => ({ key: KINDS[kind].linkIdKey, holder: 'link' as const, kind })),
]

export async function upsertValue(actor: Actor, input: UpsertValue): Promise<StoredValueBody> {
  const [target, ...others] = TARGET_KEYS.flatMap((choice) => {
    const id = input[choice.key]
    return id ? { ...choice, id } : []
  })
  if (!target || others.length > 0) {
    throw invalid('', 'exactlyOne', { choices: TARGET_KEYS.map(({ key }) => key).join(', ') })
  }
  if (target.holder === 'link' && (await findLink(actor, target.id)).kind !== target.kind) {
    throw invalid(target.key, 'unknownReference')
  }
  const { id, valueId, value } = await writeOneValue(actor, target, input.customFieldId, input)
  return { id: valueId, customFieldId: id, value: valueId ? value : null }
}
