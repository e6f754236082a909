import { and, eq, isNull, lt, not, sql } from 'drizzle-orm'
import { chunk } from 'es-toolkit'
import { LIMITS } from '#shared/limits'
import type { CreateOrder, Order, OrderProposed, UpdateOrder } from '#shared/schemas/orders'
import { listToReorder } from '#server/features/maintenance/stock/read-stock'
import type { Actor } from '#server/features/records/access/actor'
import { assertSites } from '#server/features/records/access/find-records'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { moveToTrash } from '#server/features/records/history/move-to-trash'
import { assertFresh, recordItemChange } from '#server/features/records/history/record-change'
import { anyOf, insertMany, updateMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { lockRows } from '#server/platform/database/lock-rows'
import {
  items,
  itemSuppliers,
  NOW,
  orderLines,
  orders,
  stockLevels,
  suppliers,
} from '#server/platform/database/tables'
import { conflict, found, invalid, refusal } from '#server/platform/errors'
import { linesOf, lockOrder, readOrder, type OrderRow } from './read-orders'

export function createOrder(actor: Actor, { lines, ...details }: CreateOrder): Promise<Order> {
  return recordItemChange(actor, 'order.create', async () => {
    await assertSites(actor, 'siteId', [details.siteId])
    const isChosen = and(eq(suppliers.id, details.supplierId), isNull(suppliers.trashId))
    const [supplier] = await db().select().from(suppliers).where(isChosen)
    if (!supplier) throw invalid('supplierId', 'unknownReference')
    const order = found(
      await db()
        .insert(orders)
        .values({ ...details, supplierName: supplier.name, createdBy: actor.id })
        .returning(),
    )
    await saveLines(order, lines)
    return readOrder(actor, order.id)
  })
}

/** Turns the list to reorder into one order for each supplier and site. What has no supplier stays on the list. */
export function orderProposed(actor: Actor, filters: OrderProposed): Promise<{ orders: Order[] }> {
  return recordItemChange(actor, 'order.create', async () => {
    // Of two managers who do this at once, the second waits, and then finds it all on order.
    await lockRows(
      stockLevels,
      sql`${and(lt(stockLevels.quantity, stockLevels.minimum), onVisibleSite(actor, stockLevels.siteId))}`,
      'no key update',
    )
    const { items: proposed } = await listToReorder(actor, {
      ...{ siteId: filters.siteId ?? undefined, supplierId: filters.supplierId ?? undefined },
      ...{ q: '', page: 1, itemsPerPage: LIMITS.sheetRows, countUpTo: 1 },
    })
    const made: Order[] = []
    for (const group of Map.groupBy(
      proposed,
      ({ supplierId, siteId }) => `${supplierId} ${siteId}`,
    ).values()) {
      const { supplierId, siteId } = found(group)
      if (!supplierId) continue
      for (const some of chunk(group, LIMITS.linesPerOrder)) {
        const lines = some.map(({ itemId, shortfall }) => ({ itemId, quantity: shortfall }))
        made.push(await createOrder(actor, { supplierId, siteId, lines }))
      }
    }
    if (made.length === 0) throw refusal('conflict', 'nothingToOrder')
    return { orders: made }
  })
}

export function updateOrder(
  actor: Actor,
  id: string,
  { version, note, lines, closed }: UpdateOrder,
): Promise<Order> {
  return recordItemChange(actor, 'order.update', async () => {
    const order = await lockOrder(actor, id)
    assertFresh(order, version)
    const closedAt = closed === undefined ? undefined : closed ? (order.closedAt ?? NOW) : null
    await db().update(orders).set({ note, closedAt, updatedAt: NOW }).where(eq(orders.id, id))
    if (lines) await saveLines(order, lines)
    return readOrder(actor, id)
  })
}

/** An order that has brought stock is part of the ledger, so it can only be closed. */
export function deleteOrder(actor: Actor, id: string): Promise<void> {
  return recordItemChange(actor, 'order.delete', async () => {
    const { siteId, number, supplierName } = await lockOrder(actor, id)
    if ((await linesOf(id)).some(({ received }) => received !== '0'))
      throw refusal('in_use', 'orderHasReceipts')
    await moveToTrash(actor, { id, type: 'order', name: `#${number} ${supplierName}`, ownerId: siteId }, [
      [orders, eq(orders.id, id)],
    ])
  })
}

/** Makes an order's lines those of the list, in its order. */
async function saveLines(order: OrderRow, wanted: CreateOrder['lines']): Promise<void> {
  const stored = await linesOf(order.id)
  const dropped = stored.find(
    ({ id, received }) => received !== '0' && !wanted.some((line) => line.id === id),
  )
  if (dropped) throw conflict('lines', 'lineHasReceipts', { name: dropped.name })

  const catalog = await db()
    .select({
      itemId: items.id,
      name: items.name,
      price: items.price,
      supplierReference: itemSuppliers.reference,
    })
    .from(items)
    .leftJoin(
      itemSuppliers,
      sql`${itemSuppliers.itemId} = ${items.id} and ${itemSuppliers.supplierId} = ${order.supplierId}`,
    )
    .where(
      and(
        anyOf(
          items.id,
          wanted.flatMap(({ itemId }) => itemId ?? []),
        ),
        isNull(items.trashId),
        not(eq(items.kind, 'machine')),
      ),
    )
    .for('key share', { of: items })

  const kept: { id: string; position: number; quantity: string; price: string | null }[] = []
  const added: (typeof orderLines.$inferInsert)[] = []
  for (const [position, { id, itemId, quantity, price }] of wanted.entries()) {
    const source = id ? stored.find((line) => line.id === id) : catalog.find((item) => item.itemId === itemId)
    if (!source)
      throw invalid(
        `lines.${position}.${id ? 'id' : 'itemId'}`,
        id || itemId ? 'unknownReference' : 'required',
      )
    const line = { position, quantity, price: price === undefined ? source.price : price }
    if (id) kept.push({ ...line, id })
    else added.push({ ...source, ...line, orderId: order.id })
  }
  await db()
    .delete(orderLines)
    .where(
      and(
        eq(orderLines.orderId, order.id),
        not(
          anyOf(
            orderLines.id,
            kept.map(({ id }) => id),
          ),
        ),
      ),
    )
  await updateMany(orderLines, kept)
  await insertMany(orderLines, added)
}
