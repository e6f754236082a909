import { eq } from 'drizzle-orm'
import { withUnit } from '#shared/numbers/format-decimal'
import type { Decimal } from '#shared/numbers/decimal'
import { convertUnit } from '#shared/numbers/units'
import type { MergedField } from '#shared/schemas/fields'
import type { StepDefinition } from '#shared/schemas/steps'
import { itemHolder, linkHolder, mergeFor } from '#server/features/catalog/fields/merged-fields'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { items, links, type taskSteps } from '#server/platform/database/tables'
import { valueText } from '#shared/fields/label-lists'

export interface Place {
  machineId: string | null
  linkId: string | null
}

/** A step before anything is entered in it. */
export type BlankStep = Pick<
  typeof taskSteps.$inferSelect,
  'text' | 'type' | 'unit' | 'min' | 'max' | 'meterName' | 'settingName' | 'setting'
>

export const fieldIdsOf = (steps: StepDefinition[]): string[] =>
  steps.flatMap(({ fieldId, minFieldId, maxFieldId }) =>
    [fieldId, minFieldId, maxFieldId].flatMap((id) => id ?? []),
  )

/** Gives the steps as they are for each place, with its own settings and limits. */
export async function layOutSteps(
  steps: StepDefinition[],
  places: Place[],
): Promise<(place: Place) => BlankStep[]> {
  const fieldsAt = fieldIdsOf(steps).length > 0 ? await loadFields(places) : () => []
  return (place) => steps.map((step) => withSettings(step, fieldsAt(place)))
}

/** The fields of each place: those of the installation, then those of its item, then those of its machine. */
async function loadFields(places: Place[]): Promise<(place: Place) => MergedField[]> {
  const idsOf = (key: keyof Place): string[] => [...new Set(places.flatMap((place) => place[key] ?? []))]
  const item = { id: items.id, kind: items.kind, categoryId: items.categoryId }
  const machines = await db()
    .select(item)
    .from(items)
    .where(anyOf(items.id, idsOf('machineId')))
  const fitted = await db()
    .select({ linkId: links.id, item })
    .from(links)
    .innerJoin(items, eq(items.id, links.itemId))
    .where(anyOf(links.id, idsOf('linkId')))
  const fieldsOf = await mergeFor([
    ...machines.map(itemHolder),
    ...fitted.flatMap((one) => [linkHolder(one.linkId, one.item), itemHolder(one.item)]),
  ])
  const itemOf = new Map(fitted.map((one) => [one.linkId, one.item.id]))
  return ({ machineId, linkId }) =>
    [linkId, itemOf.get(linkId ?? ''), machineId].flatMap((id) => (id ? fieldsOf(id) : []))
}

function withSettings(step: StepDefinition, fields: MergedField[]): BlankStep {
  const [field, minField, maxField] = [step.fieldId, step.minFieldId, step.maxFieldId].map((id) =>
    fields.find((one) => one.id === id),
  )
  const shown = {
    ...{
      text: step.text,
      type: step.type,
      meterName: step.type === 'meter' ? (step.meterName ?? null) : null,
    },
    settingName: field?.name ?? null,
    setting: field?.value ? withUnit(field.record?.name ?? valueText(field.value), field.unit) : null,
  }
  if (step.type !== 'number') return { ...shown, unit: null, min: null, max: null }

  const unit = step.unit ?? (field ?? minField ?? maxField)?.unit ?? null
  // A number that cannot be given in the step's unit is no limit.
  function inStepUnit(source: MergedField | undefined, key: 'value' | 'min' | 'max'): Decimal | undefined {
    const number = source?.type === 'number' ? source[key] : null
    const converted = number
      ? convertUnit(valueText(number), source?.unit ?? unit ?? '', unit ?? '')
      : undefined
    return converted?.ok ? converted.value.toSignificantDigits(12) : undefined
  }
  const limitOf = (side: 'min' | 'max', limitField: MergedField | undefined): string | null => {
    const around = step.tolerance
      ? inStepUnit(field, 'value')?.[side === 'min' ? 'minus' : 'plus'](step.tolerance)
      : undefined
    return (
      (inStepUnit(limitField, 'value') ?? around)?.toFixed() ??
      step[side] ??
      inStepUnit(field, side)?.toFixed() ??
      null
    )
  }
  return { ...shown, unit, min: limitOf('min', minField), max: limitOf('max', maxField) }
}
