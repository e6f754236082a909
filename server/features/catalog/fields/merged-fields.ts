import { and, eq, inArray, or, sql } from 'drizzle-orm'
import { mergeValues, type StoredValue, type ValueHolder } from '#shared/fields/merge-values'
import type { ItemKind } from '#shared/kinds'
import type { CustomField, MergedField } from '#shared/schemas/fields'
import { anyOf } from '#server/platform/database/bulk'
import { columnList, readRows } from '#server/platform/database/read-rows'
import { fields, fieldValues } from '#server/platform/database/tables'
import { listsCategory, loadFields } from './read-fields'
import { holderId, linkedRecord, wireValue } from './value-columns'

interface Categorised {
  id: string
  kind: ItemKind
  categoryId: string | null
}

export function itemHolder({ id, kind, categoryId }: Categorised): ValueHolder {
  return { id, on: 'item', kind, categoryId }
}

export function linkHolder(linkId: string, item: Categorised): ValueHolder {
  return { ...itemHolder(item), id: linkId, on: 'link' }
}

export type HeldValueRow = StoredValue & { holderId: string }

const valueList = columnList({
  id: fieldValues.id,
  fieldId: fieldValues.fieldId,
  holderId,
  value: wireValue,
  setAside: fieldValues.setAside,
  record: linkedRecord(fieldValues.recordId),
})

export function loadValues(holders: Pick<ValueHolder, 'id' | 'on'>[]): Promise<HeldValueRow[]> {
  const sides = [...Map.groupBy(holders, ({ on }) => on)].map(([on, some]) =>
    anyOf(
      sql.identifier(`${on}_id`),
      some.map(({ id }) => id),
    ),
  )
  return readRows(valueList, sql`from ${fieldValues} where ${or(...sides) ?? sql`false`}`)
}

/** The fields that may apply to the holders, and those named in `alsoIds`. */
export function loadFieldsFor(holders: ValueHolder[], alsoIds: string[]): Promise<CustomField[]> {
  const kinds = [...new Set(holders.map(({ kind }) => kind))]
  const categoryIds = [...new Set(holders.flatMap(({ categoryId }) => categoryId ?? []))]
  const machineIds = holders.filter(({ kind }) => kind === 'machine').map(({ id }) => id)
  return loadFields(
    or(
      and(eq(fields.scope, 'all'), inArray(fields.kind, kinds)),
      listsCategory(categoryIds),
      anyOf(fields.machineId, machineIds),
      anyOf(fields.id, [...new Set(alsoIds)]),
    ),
  )
}

/** Merges any number of holders in two queries, or one if their values are loaded, and gives a lookup by holder id. */
export async function mergeFor(
  holders: ValueHolder[],
  loaded?: HeldValueRow[],
): Promise<(holderId: string) => MergedField[]> {
  if (holders.length === 0) return () => []
  const values = loaded ?? (await loadValues(holders))
  const definitions = await loadFieldsFor(
    holders,
    values.map(({ fieldId }) => fieldId),
  )
  const valuesByHolder = Map.groupBy(values, (value) => value.holderId)
  const merged = new Map(
    holders.map((holder) => [
      holder.id,
      mergeValues(definitions, holder, valuesByHolder.get(holder.id) ?? []),
    ]),
  )
  return (id) => merged.get(id) ?? []
}

export async function mergedFieldsOf(holder: ValueHolder): Promise<MergedField[]> {
  return (await mergeFor([holder]))(holder.id)
}
