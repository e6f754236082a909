import { and, eq, sql, type SQL } from 'drizzle-orm'
import { Decimal } from '#shared/numbers/decimal'
import type { StockLevel } from '#shared/schemas/stock'
import { assertRole, type Actor } from '#server/features/records/access/actor'
import { lockCatalogItem } from '#server/features/records/access/find-records'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { recordChange } from '#server/features/records/history/record-change'
import { db } from '#server/platform/database/client'
import { stockMovements, taskParts } from '#server/platform/database/tables'
import { found, refusal } from '#server/platform/errors'
import { addMovement, lockShelf, readShelf } from './move-stock'
import { STANDS } from './read-stock'

type MovementRow = typeof stockMovements.$inferSelect

/** Takes a movement back by an opposite one, so that the ledger keeps both. Anyone can take back a part that they took. */
export function reverseMovement(actor: Actor, id: string): Promise<StockLevel> {
  return recordChange(actor, 'stock.reverse', async () => {
    const isVisible = and(eq(stockMovements.id, id), onVisibleSite(actor, stockMovements.siteId))
    const movement = found(await db().select().from(stockMovements).where(isVisible).for('no key update'))
    if (movement.type !== 'use' || movement.createdBy !== actor.id) assertRole(actor, 'manager')
    if ((await db().$count(stockMovements, and(isVisible, STANDS))) === 0)
      throw refusal('conflict', 'alreadyReversed')
    await reverseAll(actor, [movement, ...(await otherHalfOf(movement))])
    return readShelf(actor, movement)
  })
}

/** Puts back all that a task took from stock. */
export async function returnPartsOf(actor: Actor, taskId: string): Promise<void> {
  await reverseAll(actor, await movementsWhere(eq(stockMovements.taskId, taskId)))
  await db()
    .delete(taskParts)
    .where(and(eq(taskParts.taskId, taskId), eq(taskParts.used, true)))
}

function movementsWhere(
  condition: SQL | undefined,
  order: SQL = sql`${stockMovements.createdAt}`,
): Promise<MovementRow[]> {
  return db().select().from(stockMovements).where(and(condition, STANDS)).orderBy(order)
}

/** The two halves of a transfer are written one after the other. */
async function otherHalfOf({
  type,
  itemId,
  siteId,
  otherSiteId,
  delta,
  createdAt,
}: MovementRow): Promise<MovementRow[]> {
  if (type !== 'transfer' || !otherSiteId) return []
  const isOpposite = and(
    eq(stockMovements.itemId, itemId),
    eq(stockMovements.siteId, otherSiteId),
    eq(stockMovements.otherSiteId, siteId),
    sql`${stockMovements.delta} = -${delta}::numeric`,
  )
  return (
    await movementsWhere(
      isOpposite,
      sql`abs(extract(epoch from ${stockMovements.createdAt} - ${createdAt}::timestamptz))`,
    )
  ).slice(0, 1)
}

async function reverseAll(actor: Actor, movements: MovementRow[]): Promise<void> {
  for (const {
    id,
    itemId,
    siteId,
    type,
    delta,
    otherSiteId,
    taskId,
    orderLineId,
    price,
  } of movements.toSorted((a, b) => a.siteId.localeCompare(b.siteId))) {
    const { name } = await lockCatalogItem(itemId, 'key share')
    const shelf = await lockShelf(actor, itemId, siteId)
    await addMovement(actor, shelf, new Decimal(delta).negated(), name, {
      type,
      otherSiteId,
      taskId,
      orderLineId,
      price,
      reversesId: id,
    })
    if (taskId)
      await db()
        .delete(taskParts)
        .where(and(eq(taskParts.taskId, taskId), eq(taskParts.movementId, id)))
  }
}
