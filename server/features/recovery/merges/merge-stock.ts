import { and, eq, sql } from 'drizzle-orm'
import { uniq } from 'es-toolkit'
import { LIMITS } from '#shared/limits'
import { Decimal } from '#shared/numbers/decimal'
import type { StockLevel } from '#shared/schemas/stock'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { items, sites, stockLevels, stockMovements } from '#server/platform/database/tables'
import { nameIn } from '#server/platform/database/subquery'
import { refusal } from '#server/platform/errors'
import { repoint } from './repoint'

type Shelf = Pick<StockLevel, 'quantity' | 'bin' | 'minimum'>

/** The shelves of one site as one. Nobody has moved the parts yet, so it names all of their bins. */
export function joinShelves(shelves: Shelf[]): Shelf {
  const minimums = shelves.flatMap(({ minimum }) => minimum ?? [])
  return {
    quantity: Decimal.sum(...shelves.map(({ quantity }) => quantity)).toFixed(),
    bin:
      uniq(shelves.flatMap(({ bin }) => bin ?? []))
        .join(', ')
        .slice(0, LIMITS.nameLength)
        .toWellFormed() || null,
    minimum: minimums.length > 0 ? Decimal.max(...minimums).toFixed() : null,
  }
}

/** Gives the kept item the shelves and the ledger of another. */
export async function moveStock(fromId: string, toId: string): Promise<void> {
  const shelves = await db()
    .select()
    .from(stockLevels)
    .where(anyOf(stockLevels.itemId, [fromId, toId]))
  for (const twin of shelves.filter(({ itemId }) => itemId === fromId)) {
    const own = shelves.find(({ itemId, siteId }) => itemId === toId && siteId === twin.siteId)
    if (!own) continue
    await db().delete(stockLevels).where(eq(stockLevels.id, twin.id))
    await db()
      .update(stockLevels)
      .set(joinShelves([own, twin]))
      .where(eq(stockLevels.id, own.id))
  }
  for (const column of [stockLevels.itemId, stockMovements.itemId]) await repoint(column, fromId, toId)
}

/** Works out the quantities and the running balances of some items anew, once movements have passed between them. */
export async function settleLedgers(itemIds: string[]): Promise<void> {
  const { id, itemId, siteId, delta, createdAt } = stockMovements
  const ofItems = anyOf(itemId, itemIds)
  const [short] = await db()
    .select({ name: nameIn(items, itemId), site: nameIn(sites, siteId) })
    .from(stockMovements)
    .where(ofItems)
    .groupBy(itemId, siteId)
    .having(sql`sum(${delta}) < 0`)
  if (short) throw refusal('conflict', 'mergedStockUsed', { name: short.name ?? '', site: short.site ?? '' })

  await db().execute(sql`
    insert into ${stockLevels} (item_id, site_id) select distinct ${itemId}, ${siteId} from ${stockMovements} where ${ofItems} on conflict do nothing`)
  const total = sql`(select trim_scale(coalesce(sum(${delta}), 0)) from ${stockMovements} where ${itemId} = ${stockLevels.itemId} and ${siteId} = ${stockLevels.siteId})`
  await db()
    .update(stockLevels)
    .set({ quantity: total })
    .where(and(anyOf(stockLevels.itemId, itemIds), sql`${stockLevels.quantity} <> ${total}`))
  await db().execute(sql`
    update ${stockMovements} set balance = running.balance
    from (select ${id}, trim_scale(sum(${delta}) over (partition by ${itemId}, ${siteId} order by ${createdAt}, ${id})) as balance from ${stockMovements} where ${ofItems}) running
    where ${id} = running.id and ${stockMovements.balance} <> running.balance`)
}
