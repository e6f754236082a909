import { hasSetting, type FieldTypeName } from '#shared/fields/field-types'
import type { ItemKind } from '#shared/kinds'
import type { CustomField, FieldBatch, FieldDefinition, UpdateField } from '#shared/schemas/fields'
import { sameText } from '#shared/text/fold-text'
import { editsOf, newKey } from './edits'

export interface OptionDraft {
  key: string
  label: string
  /** Its stored label; null for a new option. */
  original: string | null
}

/** A field in the editor. Its key is its id once it has one. */
export interface FieldDraft {
  key: string
  name: string
  type: FieldTypeName
  unit: string
  min: string
  max: string
  defaultValue: string
  required: boolean
  machineContextOnly: boolean
  archived: boolean
  /** False if the field applies to every item of the kind, true if only to chosen categories. */
  limited: boolean
  categoryIds: string[]
  relabelUnit: boolean
  options: OptionDraft[]
  /** Stored options that were taken out, each with the key of the option that gets its values, if any. */
  removedOptions: { original: string; heirKey: string }[]
}

export function draftOfField(field: CustomField): FieldDraft {
  const { id, name, type, required, machineContextOnly, archived, categoryIds } = field
  return {
    ...{ key: id, name, type, required, machineContextOnly, archived, categoryIds },
    unit: field.unit ?? '',
    min: field.min ?? '',
    max: field.max ?? '',
    defaultValue: field.defaultValue ?? '',
    limited: field.scope === 'categories',
    relabelUnit: false,
    options: field.options.map((label) => ({ key: `stored-${label}`, label, original: label })),
    removedOptions: [],
  }
}

export function newFieldDraft(categoryId: string | undefined): FieldDraft {
  return {
    ...{ key: newKey(), name: '', type: 'text', unit: '', min: '', max: '', defaultValue: '' },
    ...{ required: false, machineContextOnly: false, archived: false, relabelUnit: false },
    limited: categoryId !== undefined,
    categoryIds: categoryId ? [categoryId] : [],
    options: [],
    removedOptions: [],
  }
}

/** Two options given one label become one. */
function labelsOf({ type, options }: FieldDraft): string[] {
  const labels = hasSetting(type, 'options') ? options.map(({ label }) => label.trim()).filter(Boolean) : []
  return labels.filter((label, index) => labels.findIndex((other) => sameText(other, label)) === index)
}

/** The field as a form would show it. */
export function definitionOfDraft(draft: FieldDraft): FieldDefinition {
  const { key: id, name, type, required, machineContextOnly } = draft
  const unit = (hasSetting(type, 'unit') && draft.unit) || null
  return {
    id,
    name,
    type,
    required,
    machineContextOnly,
    unit,
    min: null,
    max: null,
    options: labelsOf(draft),
    defaultValue: null,
    orderIndex: 0,
  }
}

function settingsOf(draft: FieldDraft): UpdateField & { name: string; type: FieldTypeName } {
  const { name, type, unit, min, max, defaultValue, required, machineContextOnly, archived } = draft
  return {
    ...{ name, type, defaultValue, required, machineContextOnly, archived },
    ...(hasSetting(type, 'unit') && { unit }),
    ...(hasSetting(type, 'range') && { min, max }),
    options: labelsOf(draft),
    categoryIds: draft.limited ? draft.categoryIds : [],
  }
}

function renamesOf(draft: FieldDraft): Record<string, string> {
  const labels = labelsOf(draft)
  const labelOf = (key: string): string | undefined =>
    labels.find((label) => sameText(label, draft.options.find((option) => option.key === key)?.label ?? ''))
  const moves = [
    ...draft.options.map(({ original, key }) => ({ original, heirKey: key })),
    ...draft.removedOptions,
  ]
  return Object.fromEntries(
    moves.flatMap(({ original, heirKey }) => {
      const label = labelOf(heirKey)
      return original !== null && label !== undefined && label !== original ? [[original, label]] : []
    }),
  )
}

/** Only what was changed is sent: the server converts an untouched bound or default with the values. */
function changesOf(stored: CustomField, draft: FieldDraft, orderIndex: number): UpdateField {
  const renameOptions = renamesOf(draft)
  const before = { ...settingsOf(draftOfField(stored)), orderIndex: stored.orderIndex }
  const changes: UpdateField = editsOf(before, { ...settingsOf(draft), orderIndex })
  if (Object.keys(renameOptions).length > 0)
    Object.assign(changes, { renameOptions, options: labelsOf(draft) })
  if (changes.unit !== undefined && draft.relabelUnit) changes.relabelUnit = true
  if (draft.limited !== (stored.scope === 'categories')) changes.categoryIds = settingsOf(draft).categoryIds
  return changes
}

/**
 * All the fields of a kind share one order. The listed fields swap their existing positions among themselves, so they
 * keep their place relative to the fields of other categories.
 */
function orderIndexes(stored: CustomField[], count: number): number[] {
  const indexes: number[] = []
  for (let rank = 0; rank < count; rank++) {
    indexes.push(Math.max(stored[rank]?.orderIndex ?? -Infinity, (indexes.at(-1) ?? -1) + 1))
  }
  return indexes
}

export interface PlannedBatch {
  batch: FieldBatch
  /** The key of the draft behind each `create.N` and `update.N`. */
  keys: Map<string, string>
}

export function planBatch(
  stored: CustomField[],
  drafts: FieldDraft[],
  scope: { kind: ItemKind; machineId?: string },
): PlannedBatch {
  const isKept = ({ id }: CustomField): boolean => drafts.some(({ key }) => key === id)
  const batch: FieldBatch = {
    create: [],
    update: [],
    delete: stored.filter((field) => !isKept(field)).map(({ id }) => id),
  }
  const keys = new Map<string, string>()
  const indexes = orderIndexes(stored.filter(isKept), drafts.length)

  for (const [rank, draft] of drafts.entries()) {
    const field = stored.find(({ id }) => id === draft.key)
    const orderIndex = indexes[rank] ?? rank
    const changes = field && changesOf(field, draft, orderIndex)
    if (!field) {
      keys.set(`create.${batch.create.length}`, draft.key)
      batch.create.push({ ...settingsOf(draft), ...scope, orderIndex })
    } else if (changes && Object.keys(changes).length > 0) {
      keys.set(`update.${batch.update.length}`, draft.key)
      batch.update.push({ ...changes, id: field.id, version: field.version })
    }
  }
  return { batch, keys }
}

/** Carries the edits made from `base` over to fields that someone else has changed since. */
export function rebaseDrafts(base: CustomField[], drafts: FieldDraft[], latest: CustomField[]): FieldDraft[] {
  const rebased = drafts.flatMap((draft) => {
    const [before, now] = [base, latest].map((fields) => fields.find(({ id }) => id === draft.key))
    if (!before) return draft
    return now ? { ...draftOfField(now), ...editsOf(draftOfField(before), draft) } : []
  })
  return [...rebased, ...latest.filter(({ id }) => !base.some((field) => field.id === id)).map(draftOfField)]
}
