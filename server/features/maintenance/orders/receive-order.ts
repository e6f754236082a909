import { and, eq, sql } from 'drizzle-orm'
import { Decimal } from '#shared/numbers/decimal'
import type { Order, OrderLine, ReceiveOrder } from '#shared/schemas/orders'
import { addMovement, lockShelf } from '#server/features/maintenance/stock/move-stock'
import type { Actor } from '#server/features/records/access/actor'
import { lockCatalogItem } from '#server/features/records/access/find-records'
import { assertFresh, recordItemChange } from '#server/features/records/history/record-change'
import { db } from '#server/platform/database/client'
import { items, NOW, orders } from '#server/platform/database/tables'
import { invalid, refusal } from '#server/platform/errors'
import { linesOf, lockOrder, readOrder } from './read-orders'

interface Receipt {
  orderLineId: string
  itemId: string
  quantity: string
  price: string | null
}

/** Puts what came on the shelves of the order's site. The price paid becomes that of the item, for the tasks that use it next. */
export function receiveOrder(actor: Actor, id: string, input: ReceiveOrder): Promise<Order> {
  return recordItemChange(actor, 'order.receive', async () => {
    const order = await lockOrder(actor, id)
    assertFresh(order, input.version)
    if (order.closedAt) throw refusal('conflict', 'orderClosed')
    const receipts = receiptsOf(await linesOf(id), input.lines)
    if (receipts.length === 0) throw refusal('conflict', 'nothingReceived')

    // Shelves are locked in the order of their items, so that two deliveries do not wait for each other.
    for (const { orderLineId, itemId, quantity, price } of receipts.sort((a, b) =>
      a.itemId.localeCompare(b.itemId),
    )) {
      const { name } = await lockCatalogItem(itemId, 'key share')
      if (price !== null)
        await db()
          .update(items)
          .set({ price })
          .where(and(eq(items.id, itemId), sql`${items.price} is distinct from ${price}`))
      const shelf = await lockShelf(actor, itemId, order.siteId)
      await addMovement(actor, shelf, new Decimal(quantity), name, { type: 'receive', orderLineId, price })
    }
    await db().update(orders).set({ updatedAt: NOW }).where(eq(orders.id, id))
    return readOrder(actor, id)
  })
}

function receiptsOf(lines: OrderLine[], given: ReceiveOrder['lines']): Receipt[] {
  const came: NonNullable<typeof given> = given ?? lines.map(({ id, missing }) => ({ id, quantity: missing }))
  return came.flatMap(({ id, quantity, price }, index) => {
    const line = lines.find((one) => one.id === id)
    if (line && quantity === '0') return []
    if (!line?.itemId) throw invalid(`lines.${index}.id`, 'unknownReference')
    return { orderLineId: id, itemId: line.itemId, quantity, price: price === undefined ? line.price : price }
  })
}
