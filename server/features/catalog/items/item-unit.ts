import { and, eq } from 'drizzle-orm'
import { isSameUnit } from '#shared/numbers/units'
import type { UpdateItem } from '#shared/schemas/items'
import type { ItemRow } from '#server/features/records/access/find-records'
import { db } from '#server/platform/database/client'
import { countsInItemUnit, links, slots, stockLevels } from '#server/platform/database/tables'
import { conflict } from '#server/platform/errors'

/**
 * Changing an item's unit converts no number, since the stock ledger is never rewritten. So the user must confirm the
 * change.
 */
export async function assertUnitCanChange(
  item: ItemRow,
  { unit, price, relabelUnit }: UpdateItem,
): Promise<void> {
  if (relabelUnit || unit === undefined || item.unit === null || isSameUnit(item.unit, unit ?? 'pcs')) return
  const isInUse =
    (item.price !== null && (price === undefined || price === item.price)) ||
    (await db().$count(stockLevels, eq(stockLevels.itemId, item.id))) > 0 ||
    (await db().$count(slots, and(eq(slots.defaultItemId, item.id), eq(slots.removed, false)))) > 0 ||
    (await db().$count(links, and(eq(links.itemId, item.id), countsInItemUnit))) > 0
  if (isInUse) throw conflict('unit', 'unitInUse', { unit: item.unit })
}
