import { and, eq } from 'drizzle-orm'
import { Decimal } from '#shared/numbers/decimal'
import { convertUnit } from '#shared/numbers/units'
import type { NeededPart } from '#shared/schemas/steps'
import type { Task, UsedPart } from '#shared/schemas/tasks'
import { addMovement, lockShelf } from '#server/features/maintenance/stock/move-stock'
import type { Actor } from '#server/features/records/access/actor'
import { findLink, lockCatalogItem } from '#server/features/records/access/find-records'
import { insertMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { items, stockLevels, taskParts } from '#server/platform/database/tables'
import { invalid, underPath } from '#server/platform/errors'

/** Checks the parts that a task or a plan needs. Two lines of one item become one. */
export async function checkNeededParts(parts: NeededPart[]): Promise<NeededPart[]> {
  for (const [index, { itemId }] of parts.entries())
    await underPath(`parts.${index}`, () => lockCatalogItem(itemId, 'key share'))
  return [...Map.groupBy(parts, ({ itemId }) => itemId)].map(([itemId, lines]) => ({
    itemId,
    quantity: Decimal.sum(...lines.map(({ quantity }) => quantity)).toFixed(),
  }))
}

export async function saveNeededParts(taskId: string, parts: NeededPart[]): Promise<void> {
  const checked = await checkNeededParts(parts)
  await db()
    .delete(taskParts)
    .where(and(eq(taskParts.taskId, taskId), eq(taskParts.used, false)))
  await insertMany(
    taskParts,
    checked.map((part) => ({ ...part, taskId })),
  )
}

/** Records a part as used, at today's price, and takes from stock as much of it as was asked. */
export async function usePart(
  actor: Actor,
  task: Task,
  { itemId, quantity, siteId = task.siteId, stock, note: typedNote }: UsedPart & { note?: string | null },
): Promise<void> {
  const { name } = await lockCatalogItem(itemId, 'key share')
  const shelfSiteId = siteId ?? task.siteId
  if (!shelfSiteId && stock === 'all') throw invalid('siteId', 'required')
  // A part that was never stocked gets no shelf for being used.
  const hasShelf =
    shelfSiteId &&
    (await db().$count(
      stockLevels,
      and(eq(stockLevels.itemId, itemId), eq(stockLevels.siteId, shelfSiteId)),
    )) > 0
  const shelf =
    shelfSiteId && (stock === 'all' || (stock === 'available' && hasShelf))
      ? await lockShelf(actor, itemId, shelfSiteId)
      : undefined

  const taken = stock === 'all' ? new Decimal(quantity) : Decimal.min(quantity, shelf?.quantity ?? 0)
  // The ledger of another site may be read by people who cannot see this task.
  const note = typedNote ?? (task.siteId === null || task.siteId === shelfSiteId ? task.title : null)
  const movementId =
    shelf && taken.gt(0)
      ? await addMovement(actor, shelf, taken.negated(), name, { type: 'use', note, taskId: task.id })
      : null
  const [item] = await db().select({ price: items.price }).from(items).where(eq(items.id, itemId))
  await db()
    .insert(taskParts)
    .values({ taskId: task.id, itemId, quantity, used: true, price: item?.price, movementId })
}

/** How much of an item it takes to replace what stands on a link: the link's quantity, in the unit of the item. */
export async function quantityToFit(actor: Actor, linkId: string, itemId: string): Promise<string> {
  const [{ quantity, unit }, item] = [
    await findLink(actor, linkId),
    await lockCatalogItem(itemId, 'key share'),
  ]
  const converted = convertUnit(quantity, unit ?? item.unit ?? 'pcs', item.unit ?? 'pcs')
  return converted.ok ? converted.value.toSignificantDigits(12).toFixed() : '1'
}
