import type { ItemChoice } from '#shared/schemas/machines'
import type { Actor } from '#server/features/records/access/actor'
import { lockCatalogItem, type CatalogItem } from '#server/features/records/access/find-records'
import { createItem } from '#server/features/catalog/items/save-items'
import { invalid, underPath } from '#server/platform/errors'

/** The catalog item that a request names, or creates on the spot. */
export async function chooseItem(actor: Actor, { itemId, newItem }: ItemChoice): Promise<CatalogItem> {
  if (itemId && newItem) throw invalid('itemId', 'exactlyOne', { choices: 'itemId, newItem' })
  if (itemId) return lockCatalogItem(itemId)
  if (!newItem) throw invalid('itemId', 'required')

  const { kind, ...details } = newItem
  return { ...(await underPath('newItem', () => createItem(actor, kind, details))), kind }
}
