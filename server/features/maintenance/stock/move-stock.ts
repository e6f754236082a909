import { and, eq, sql } from 'drizzle-orm'
import { Decimal } from '#shared/numbers/decimal'
import type { CreateMovement, StockLevel, UpdateShelf } from '#shared/schemas/stock'
import { assertRole, type Actor } from '#server/features/records/access/actor'
import { assertSites, lockCatalogItem } from '#server/features/records/access/find-records'
import { readCurrentId } from '#server/features/records/access/former-ids'
import { assertFresh, recordChange } from '#server/features/records/history/record-change'
import { queuedMoment } from '#server/features/records/history/time-done'
import { insertMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { NOW, orderLines, stockLevels, stockMovements } from '#server/platform/database/tables'
import { conflict, found, invalid } from '#server/platform/errors'
import { listStock } from './read-stock'

type Shelf = typeof stockLevels.$inferSelect

/** Locks a shelf, so that simultaneous movements run one after the other and each sees the latest quantity. */
export async function lockShelf(
  actor: Actor,
  itemId: string,
  siteId: string,
  path: string = 'siteId',
): Promise<Shelf> {
  await assertSites(actor, path, [siteId])
  await db().insert(stockLevels).values({ itemId, siteId }).onConflictDoNothing()
  return found(
    await db()
      .select()
      .from(stockLevels)
      .where(and(eq(stockLevels.itemId, itemId), eq(stockLevels.siteId, siteId)))
      .for('update'),
  )
}

export async function readShelf(
  actor: Actor,
  { itemId, siteId }: Pick<Shelf, 'itemId' | 'siteId'>,
): Promise<StockLevel> {
  return found((await listStock(actor, { itemId, siteId, q: '', page: 1, itemsPerPage: 1 })).items)
}

/** Changes the quantity of a locked shelf, and enters that in the ledger and on its order. It gives the id of the movement. */
export async function addMovement(
  actor: Actor,
  { id, itemId, siteId, quantity }: Shelf,
  delta: Decimal,
  itemName: string,
  details: Pick<
    typeof stockMovements.$inferInsert,
    'type' | 'otherSiteId' | 'note' | 'taskId' | 'reversesId' | 'orderLineId' | 'price'
  >,
): Promise<string> {
  const balance = delta.plus(quantity)
  if (balance.isNegative() && !balance.isZero())
    throw conflict('quantity', 'notEnoughStock', { name: itemName, left: Number(quantity) })
  await db().update(stockLevels).set({ quantity: balance.toFixed() }).where(eq(stockLevels.id, id))
  if (details.orderLineId)
    await db()
      .update(orderLines)
      .set({ received: sql`trim_scale(${orderLines.received} + ${delta.toFixed()})` })
      .where(eq(orderLines.id, details.orderLineId))
  const movement = {
    ...details,
    itemId,
    siteId,
    delta: delta.toFixed(),
    balance: balance.toFixed(),
    doneAt: queuedMoment(),
    createdBy: actor.id,
  }
  return found(await db().insert(stockMovements).values(movement).returning()).id
}

/** Anyone can take a part. Receiving, counting and transferring are a manager's. */
export function moveStock(actor: Actor, input: CreateMovement): Promise<StockLevel> {
  const { type, siteId, toSiteId, note } = input
  if (type !== 'use') assertRole(actor, 'manager')
  if (type !== 'adjust' && input.quantity === '0') throw invalid('quantity', 'notPositive')
  if (type === 'transfer' && (!toSiteId || toSiteId === siteId)) throw invalid('toSiteId', 'otherSiteNeeded')

  return recordChange(actor, `stock.${type}`, async () => {
    // A count of an item that has since been merged is no count of the whole, so only a use follows the merge.
    const itemId = type === 'use' ? await readCurrentId(input.itemId) : input.itemId
    const { name } = await lockCatalogItem(itemId, 'key share')
    const quantity = new Decimal(input.quantity)

    const move = (shelf: Shelf, delta: Decimal, otherSiteId: string | null): Promise<string> =>
      addMovement(actor, shelf, delta, name, { type, otherSiteId, note })

    // Shelves are locked in the order of their sites, so that opposite transfers do not wait for each other.
    const targetId = type === 'transfer' ? (toSiteId ?? null) : null
    if (targetId && targetId < siteId) await lockShelf(actor, itemId, targetId, 'toSiteId')
    const shelf = await lockShelf(actor, itemId, siteId)
    await move(
      shelf,
      type === 'adjust' ? quantity.minus(shelf.quantity) : type === 'receive' ? quantity : quantity.negated(),
      targetId,
    )
    if (targetId) await move(await lockShelf(actor, itemId, targetId, 'toSiteId'), quantity, siteId)
    return readShelf(actor, shelf)
  })
}

export function updateShelf(
  actor: Actor,
  { itemId, siteId, version, ...settings }: UpdateShelf,
): Promise<StockLevel> {
  return recordChange(actor, 'stock.update', async () => {
    await lockCatalogItem(itemId, 'key share')
    const shelf = await lockShelf(actor, itemId, siteId)
    assertFresh(shelf, version)
    await db()
      .update(stockLevels)
      .set({ ...settings, updatedAt: NOW })
      .where(eq(stockLevels.id, shelf.id))
    return readShelf(actor, shelf)
  })
}

export type Count = Pick<Shelf, 'id' | 'itemId' | 'siteId' | 'quantity' | 'bin' | 'minimum'> & {
  before: string
}

/** Sets many shelves at once, each difference entered in the ledger. The caller has locked those that exist. */
export async function writeCounts(actor: Actor, counts: Count[]): Promise<void> {
  await insertMany(
    stockLevels,
    counts.map(({ before: _, ...shelf }) => shelf),
    sql`on conflict (id) do update set (quantity, bin, minimum, version) = (excluded.quantity, excluded.bin, excluded.minimum, stock_levels.version + 1)`,
  )
  await insertMany(
    stockMovements,
    counts
      .filter(({ quantity, before }) => quantity !== before)
      .map(({ itemId, siteId, quantity, before }) => ({
        itemId,
        siteId,
        type: 'adjust' as const,
        delta: new Decimal(quantity).minus(before).toFixed(),
        balance: quantity,
        createdBy: actor.id,
      })),
  )
}
