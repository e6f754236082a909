import { valueText } from '#shared/fields/label-lists'
import type { ItemKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import type { CustomField, FieldDefinition, MergedField } from '#shared/schemas/fields'

/** A field in a form: a definition merged with its value, or only the definition if the record does not exist yet. */
export type FormFieldDefinition = FieldDefinition & Partial<MergedField>

export type ValueTexts = Record<string, string>

/** The fields of a category, split into those valued on the item and those valued on each installation. */
export function useFieldsOf(
  item: () => { kind: ItemKind; categoryId: string | null } | undefined,
): Record<'plain' | 'context', ComputedRef<CustomField[]>> {
  const fields = useApiQuery(
    () => item() && 'custom-fields',
    () => ({
      kind: item()?.kind,
      categoryId: item()?.categoryId,
      scope: item()?.categoryId ? undefined : 'all',
      itemsPerPage: LIMITS.itemsPerPage,
    }),
  )
  const valuedOnLinks = (wanted: boolean): ComputedRef<CustomField[]> =>
    computed(() => fields.data?.items.filter(({ machineContextOnly }) => machineContextOnly === wanted) ?? [])
  return { plain: valuedOnLinks(false), context: valuedOnLinks(true) }
}

/**
 * The initial text of each input. Defaults are left out, so that an untouched default does not become a stored value.
 */
export function storedTexts(fields: MergedField[]): ValueTexts {
  return Object.fromEntries(
    fields.map(({ id, valueId, value, orphan, setAside }) => [
      id,
      valueText((valueId ? value : orphan ? setAside : '') ?? ''),
    ]),
  )
}

/** Drops what was typed for fields that left the form, as when another category is chosen. */
export function valuesFor(fields: { id: string }[], values: ValueTexts = {}): ValueTexts {
  return Object.fromEntries(Object.entries(values).filter(([id]) => fields.some((field) => field.id === id)))
}
