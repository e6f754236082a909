import { and, eq, isNull, lt, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import { roleAllows } from '#shared/roles'
import type { Page } from '#shared/schemas/common'
import type {
  Movement,
  MovementQuery,
  ReorderLine,
  ReorderQuery,
  StockLevel,
  StockQuery,
} from '#shared/schemas/stock'
import type { Actor } from '#server/features/records/access/actor'
import { visibleSites } from '#server/features/records/access/find-records'
import { onVisibleSite, ownerIsVisible } from '#server/features/records/access/site-limits'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesItem } from '#server/platform/database/matching'
import {
  IS_AWAITED,
  items,
  itemSuppliers,
  orderLines,
  orders,
  sites,
  stockLevels,
  stockMovements,
  suppliers,
  tasks,
  users,
} from '#server/platform/database/tables'
import { nameIn, subquery } from '#server/platform/database/subquery'

const supplied = alias(itemSuppliers, 'supplied')
const other = alias(sites, 'other')

const reversal = alias(stockMovements, 'reversal')

/** True of a movement that is no reversal, and has had none. */
export const STANDS = subquery(sql<boolean>`(${stockMovements.reversesId} is null
  and not exists (select from ${stockMovements} ${reversal} where ${reversal.reversesId} = ${stockMovements.id}))`)

const { id, version, itemId, siteId, quantity, bin, minimum } = stockLevels
const isLow = sql<boolean>`coalesce(${quantity} < ${minimum}, false)`
const ORDER_OF_LINE = sql`${orderLines} join ${orders} on ${orders.id} = ${orderLines.orderId}`
const onOrder = subquery(sql<string>`(
  select trim_scale(coalesce(sum(${orderLines.quantity} - ${orderLines.received}), 0)) from ${ORDER_OF_LINE}
  where ${orderLines.itemId} = ${itemId} and ${orders.siteId} = ${siteId} and ${IS_AWAITED})`)
const shelfColumns = { kind: items.kind, name: items.name, unit: items.unit, siteName: sites.name }
const levelColumns = {
  id,
  version,
  itemId,
  siteId,
  quantity,
  bin,
  minimum,
  isLow,
  onOrder,
  ...shelfColumns,
  reference: items.reference,
}

const levelOrders = { name: items.name, siteName: sites.name, quantity, minimum, bin }

function onShelves(
  actor: Actor,
  table: typeof stockLevels | typeof stockMovements,
  query: StockQuery,
): SQL | undefined {
  return and(
    sql`${table.itemId} in (select ${items.id} from ${items} where ${isNull(items.trashId)})`,
    sql`${table.siteId} in (select ${sites.id} from ${sites} where ${visibleSites(actor)})`,
    matchesItem(table.itemId, query.q),
    query.itemId ? eq(table.itemId, query.itemId) : undefined,
    query.siteId ? eq(table.siteId, query.siteId) : undefined,
  )
}

export function listStock(actor: Actor, query: StockQuery): Promise<Page<StockLevel>> {
  const condition = onShelves(actor, stockLevels, query)
  return paginate(
    query,
    db()
      .select(levelColumns)
      .from(stockLevels)
      .innerJoin(items, eq(items.id, itemId))
      .innerJoin(sites, eq(sites.id, siteId))
      .where(condition)
      .orderBy(...ordering(query.sort ?? 'name', levelOrders, items.name, sites.name, id)),
    { from: stockLevels, where: condition },
  )
}

/** All the shelves of some items, on the sites that the actor may see. */
export function stockOf(actor: Actor, itemIds: string[]): Promise<StockLevel[]> {
  return db()
    .select(levelColumns)
    .from(stockLevels)
    .innerJoin(items, eq(items.id, itemId))
    .innerJoin(sites, eq(sites.id, siteId))
    .where(and(anyOf(itemId, itemIds), visibleSites(actor)))
    .orderBy(sites.name, id)
}

/** What will be below its minimum even once its orders have come, under the first supplier of each item, or the one asked for. */
export function listToReorder(actor: Actor, query: ReorderQuery): Promise<Page<ReorderLine>> {
  const ofSupplier = (column: SQLWrapper): SQL<string | null> =>
    subquery(sql`(
    select ${column} from ${itemSuppliers} ${supplied} join ${suppliers} on ${suppliers.id} = ${supplied.supplierId}
    where ${supplied.itemId} = ${stockLevels.itemId} and ${query.supplierId ? eq(supplied.supplierId, query.supplierId) : sql`true`}
    order by ${supplied.position} limit 1
  )`)
  const supplierId = ofSupplier(suppliers.id)
  const supplierName = ofSupplier(suppliers.name)
  const condition = and(
    onShelves(actor, stockLevels, query),
    lt(quantity, minimum),
    sql`${quantity} + ${onOrder} < ${minimum}`,
    query.supplierId ? sql`${supplierId} is not null` : undefined,
  )
  return paginate(
    query,
    db()
      .select({
        ...levelColumns,
        supplierId,
        supplierName,
        supplierReference: ofSupplier(supplied.reference),
        price: items.price,
        shortfall: sql<string>`trim_scale(${minimum} - ${quantity} - ${onOrder})`,
      })
      .from(stockLevels)
      .innerJoin(items, eq(items.id, itemId))
      .innerJoin(sites, eq(sites.id, siteId))
      .where(condition)
      .orderBy(
        ...ordering(
          query.sort ?? 'supplierName',
          { ...levelOrders, supplierName },
          items.name,
          sites.name,
          id,
        ),
      ),
    { from: stockLevels, where: condition },
  )
}

export function listMovements(actor: Actor, query: MovementQuery): Promise<Page<Movement>> {
  const { id: movementId, type, delta, balance, taskId, note, createdAt } = stockMovements
  // The note of a part used on a task is that task's title, and shows only to those who may see the task.
  const showsTask = sql`(${taskId} is null or ${ownerIsVisible(actor, taskId)})`
  const title = sql`(select ${tasks.title} from ${tasks} where ${tasks.id} = ${stockMovements.taskId})`
  const ofOrder = <Value>(column: SQLWrapper): SQL<Value | null> =>
    subquery(
      sql`(select ${column} from ${ORDER_OF_LINE} where ${orderLines.id} = ${stockMovements.orderLineId} and ${orders.trashId} is null)`,
    )
  const condition = and(
    onShelves(actor, stockMovements, query),
    query.orderId
      ? sql`${stockMovements.orderLineId} in (select ${orderLines.id} from ${orderLines} where ${orderLines.orderId} = ${query.orderId})`
      : undefined,
    query.taskId ? and(eq(taskId, query.taskId), showsTask) : undefined,
  )
  return paginate(
    query,
    db()
      .select({
        ...{
          id: movementId,
          type,
          delta,
          balance,
          taskId: sql<string | null>`case when ${showsTask} then ${taskId} end`,
          note: sql<string | null>`case when ${showsTask} then coalesce(${note}, ${title}) end`,
          createdAt,
          doneAt: sql<string>`coalesce(${stockMovements.doneAt}, ${createdAt})`,
          itemId: items.id,
          siteId: sites.id,
        },
        ...shelfColumns,
        otherSiteName: subquery(
          sql<
            string | null
          >`(select ${other.name} from ${sites} ${other} where ${other.id} = ${stockMovements.otherSiteId} and ${onVisibleSite(actor, other.id)})`,
        ),
        createdByName: nameIn(users, stockMovements.createdBy),
        orderId: ofOrder<string>(orders.id),
        orderNumber: ofOrder<number>(orders.number),
        price: stockMovements.price,
        reversesId: stockMovements.reversesId,
        reversible: sql<boolean>`${STANDS} and ${delta} <> 0 and (${roleAllows(actor.role, 'manager')}::boolean
          or ${type} = 'use' and ${stockMovements.createdBy} is not distinct from ${actor.id}::uuid)`,
      })
      .from(stockMovements)
      .innerJoin(items, eq(items.id, stockMovements.itemId))
      .innerJoin(sites, eq(sites.id, stockMovements.siteId))
      .where(condition)
      .orderBy(
        ...ordering(
          query.sort ?? '-createdAt',
          { name: items.name, siteName: sites.name, createdAt },
          createdAt,
          movementId,
        ),
      ),
    { from: stockMovements, where: condition },
  )
}
