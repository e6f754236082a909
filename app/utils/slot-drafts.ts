import type { CatalogKind } from '#shared/kinds'
import type { Slot, SlotInput } from '#shared/schemas/skeletons'

/** A slot in the editor. Its key is its id once it has one. */
export interface SlotDraft {
  key: string
  id?: string
  label: string
  kind: CatalogKind
  quantity: string
  categoryId: string
  categoryName?: string | null
  defaultItemId: string
  defaultItemName?: string | null
  children: SlotDraft[]
}

export function draftOfSlot(slot: Slot): SlotDraft {
  return {
    ...slot,
    key: slot.id,
    categoryId: slot.categoryId ?? '',
    defaultItemId: slot.defaultItemId ?? '',
    children: slot.children.map(draftOfSlot),
  }
}

export function newSlotDraft(kind: CatalogKind): SlotDraft {
  return { key: newKey(), label: '', kind, quantity: '1', categoryId: '', defaultItemId: '', children: [] }
}

export function inputOfSlot({
  id,
  label,
  kind,
  quantity,
  categoryId,
  defaultItemId,
  children,
}: SlotDraft): SlotInput {
  return { id, label, kind, quantity, categoryId, defaultItemId, children: children.map(inputOfSlot) }
}
