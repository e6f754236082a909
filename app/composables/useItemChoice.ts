import { KINDS, type CatalogKind } from '#shared/kinds'
import type { CustomField } from '#shared/schemas/fields'

/** The state of `ItemChooser`: an item of the catalog, or one to create in the same action. */
export interface ItemChoiceState {
  kind: CatalogKind
  isNew: boolean
  itemId: string
  newItem: { name: string; reference: string; categoryId: string; values: ValueTexts }
}

export function blankChoice(kind: CatalogKind, categoryId: string | null = null): ItemChoiceState {
  return {
    kind,
    isNew: false,
    itemId: '',
    newItem: { name: '', reference: '', categoryId: categoryId ?? '', values: {} },
  }
}

interface ItemChoice {
  plainFields: ComputedRef<CustomField[]>
  /** The fields that the chosen item has on each of its links. */
  contextFields: ComputedRef<CustomField[]>
  itemUnit: ComputedRef<string | null | undefined>
  body: () => object
}

export function useItemChoice(state: () => ItemChoiceState): ItemChoice {
  const chosen = useApiQuery(() =>
    state().itemId ? `${KINDS[state().kind].collection}/${state().itemId}` : undefined,
  )
  const { plain, context } = useFieldsOf(() =>
    state().isNew ? { kind: state().kind, categoryId: state().newItem.categoryId } : chosen.data,
  )

  function body(): object {
    const { isNew, itemId, kind, newItem } = state()
    if (!isNew) return { itemId: itemId || undefined }
    return { newItem: { ...newItem, kind, values: valuesFor(plain.value, newItem.values) } }
  }
  const itemUnit = computed(() => (state().isNew ? null : chosen.data?.unit))
  return { plainFields: plain, contextFields: context, itemUnit, body }
}
