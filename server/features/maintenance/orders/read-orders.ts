import { and, eq, inArray, isNull, or, sql, type SQL } from 'drizzle-orm'
import { AWAITED_STATUSES, type OrderStatus } from '#shared/choices'
import type { Page } from '#shared/schemas/common'
import type { Order, OrderLine, OrderQuery, OrderSummary } from '#shared/schemas/orders'
import type { Actor } from '#server/features/records/access/actor'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns, matchesItem } from '#server/platform/database/matching'
import { nameIn, subquery } from '#server/platform/database/subquery'
import { items, orderLines, orders, sites, suppliers, users } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'

export type OrderRow = typeof orders.$inferSelect

const ofLines = <Value>(figure: SQL): SQL<Value> =>
  subquery(sql`(select ${figure} from ${orderLines} where ${orderLines.orderId} = ${orders.id})`)
const hasLine = (condition: SQL | undefined): SQL | undefined =>
  condition && sql`${orders.id} in (select ${orderLines.orderId} from ${orderLines} where ${condition})`

const IS_SHORT = sql`${orderLines.received} < ${orderLines.quantity}`
const LINE_TOTAL = sql<string | null>`trim_scale(${orderLines.quantity} * ${orderLines.price})`

const summaryColumns = {
  id: orders.id,
  version: orders.version,
  createdAt: orders.createdAt,
  updatedAt: orders.updatedAt,
  number: orders.number,
  status: ofLines<OrderStatus>(sql`case
    when not bool_or(${IS_SHORT}) then 'received' when ${orders.closedAt} is not null then 'closed'
    when bool_or(${orderLines.received} > 0) then 'partial' else 'open' end`),
  siteId: orders.siteId,
  siteName: subquery(sql<string>`${nameIn(sites, orders.siteId)}`),
  supplierId: subquery(
    sql<
      string | null
    >`(select ${suppliers.id} from ${suppliers} where ${suppliers.id} = ${orders.supplierId} and ${suppliers.trashId} is null)`,
  ),
  supplierName: subquery(
    sql<string>`coalesce(${nameIn(suppliers, orders.supplierId)}, ${orders.supplierName})`,
  ),
  note: orders.note,
  createdByName: nameIn(users, orders.createdBy),
  lineCount: ofLines<number>(sql`count(*)::int`),
  total: ofLines<string | null>(sql`trim_scale(sum(${LINE_TOTAL}))`),
}

function visibleOrders(actor: Actor): SQL | undefined {
  return and(isNull(orders.trashId), onVisibleSite(actor, orders.siteId))
}

/** An order is found by its number, its supplier, its note and its items. */
function matchesOrder(q: string): SQL | undefined {
  const [, number] = /^#?(\d{1,9})$/.exec(q) ?? []
  return or(
    number ? eq(orders.number, Number(number)) : undefined,
    matchesColumns([summaryColumns.supplierName, orders.note], q),
    hasLine(matchesItem(orderLines.itemId, q)),
  )
}

export function listOrders(actor: Actor, query: OrderQuery): Promise<Page<OrderSummary>> {
  const { number, supplierName, createdAt, total, status } = summaryColumns
  const wantsOnlyAwaited =
    query.status.length > 0 && query.status.every((one) => AWAITED_STATUSES.includes(one))
  const condition = and(
    visibleOrders(actor),
    // The index of awaited lines spares working out the status of ten years of orders.
    wantsOnlyAwaited ? hasLine(IS_SHORT) : undefined,
    query.status.length > 0 ? inArray(status, query.status) : undefined,
    query.siteId ? eq(orders.siteId, query.siteId) : undefined,
    query.supplierId ? eq(orders.supplierId, query.supplierId) : undefined,
    query.itemId ? hasLine(eq(orderLines.itemId, query.itemId)) : undefined,
    matchesOrder(query.q),
  )
  const order = ordering(query.sort ?? '-number', { name: supplierName, number, createdAt, total }, number)
  return paginate(
    query,
    db()
      .select(summaryColumns)
      .from(orders)
      .where(condition)
      .orderBy(...order),
    {
      from: orders,
      where: condition,
    },
  )
}

export async function readOrder(actor: Actor, id: string): Promise<Order> {
  const summary = found(
    await db()
      .select(summaryColumns)
      .from(orders)
      .where(and(eq(orders.id, id), visibleOrders(actor))),
  )
  return { ...summary, lines: await linesOf(id) }
}

export async function lockOrder(actor: Actor, id: string): Promise<OrderRow> {
  return found(
    await db()
      .select()
      .from(orders)
      .where(and(eq(orders.id, id), visibleOrders(actor)))
      .for('no key update'),
  )
}

export function linesOf(orderId: string): Promise<OrderLine[]> {
  const { id, supplierReference, quantity, price, received } = orderLines
  return db()
    .select({
      ...{ id, supplierReference, quantity, price, received },
      ...{ itemId: items.id, kind: items.kind, reference: items.reference, unit: items.unit },
      name: sql<string>`coalesce(${items.name}, ${orderLines.name})`,
      total: LINE_TOTAL,
      missing: sql<string>`trim_scale(greatest(${quantity} - ${received}, 0))`,
    })
    .from(orderLines)
    .leftJoin(items, and(eq(items.id, orderLines.itemId), isNull(items.trashId)))
    .where(eq(orderLines.orderId, orderId))
    .orderBy(orderLines.position)
}
