import { and, eq, isNull } from 'drizzle-orm'
import type { CatalogKind } from '#shared/kinds'
import type { ItemChoice } from '#shared/schemas/machines'
import type { Actor } from '#server/features/access/actor'
import { createItem } from '#server/features/catalog/save-items'
import { db } from '#server/platform/database/client'
import { items } from '#server/platform/database/tables'
import { invalid, underPath } from '#server/platform/errors'

export interface CatalogItem {
  id: string
  kind: CatalogKind
  name: string
  reference: string | null
  categoryId: string | null
}

/** The catalog item that a request names, or creates on the spot. */
export async function chooseItem(actor: Actor, { itemId, newItem }: ItemChoice): Promise<CatalogItem> {
  if (itemId && newItem) throw invalid('itemId', 'exactlyOne', { choices: 'itemId, newItem' })
  if (itemId) return lockCatalogItem(itemId)
  if (!newItem) throw invalid('itemId', 'required')

  const { kind, ...details } = newItem
  return { ...(await underPath('newItem', () => createItem(actor, kind, details))), kind }
}

/** Until the transaction ends, the item can neither go to the trash nor change category. */
export async function lockCatalogItem(id: string): Promise<CatalogItem> {
  const [item] = await db()
    .select()
    .from(items)
    .where(and(eq(items.id, id), isNull(items.trashId)))
    .for('share')
  if (!item || item.kind === 'machine') throw invalid('itemId', 'unknownReference')
  return { ...item, kind: item.kind }
}
