import { and, eq, isNull, sql, type SQL } from 'drizzle-orm'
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
import { db } from '#server/platform/database/client'
import { matchesItem, ordering, paginate } from '#server/platform/database/lists'
import { items, sites, stockLevels, stockMovements } from '#server/platform/database/tables'

const { id, version, itemId, siteId, quantity, bin, minimum } = stockLevels
const isLow = sql<boolean>`coalesce(${quantity} < ${minimum}, false)`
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
    sql`${table.itemId} in (select id from items where ${isNull(items.trashId)})`,
    sql`${table.siteId} in (select id from sites where ${visibleSites(actor)})`,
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
    db().$count(stockLevels, condition),
  )
}

/** What is below its minimum, under the first supplier of each item, or the one asked for. */
export function listToReorder(actor: Actor, query: ReorderQuery): Promise<Page<ReorderLine>> {
  const ofSupplier = <T>(column: string): SQL<T> => sql`(
    select ${sql.raw(column)} from item_suppliers supplied join suppliers on suppliers.id = supplier_id
    where supplied.item_id = stock_levels.item_id and ${query.supplierId ? sql`supplier_id = ${query.supplierId}` : sql`true`}
    order by position limit 1
  )`
  const supplierId = ofSupplier<string | null>('supplier_id')
  const supplierName = ofSupplier<string | null>('suppliers.name')
  const condition = and(
    onShelves(actor, stockLevels, query),
    isLow,
    query.supplierId ? sql`${supplierId} is not null` : undefined,
  )
  return paginate(
    query,
    db()
      .select({
        ...levelColumns,
        supplierId,
        supplierName,
        supplierReference: ofSupplier<string | null>('supplied.reference'),
        price: items.price,
        shortfall: sql<string>`trim_scale(${minimum} - ${quantity})`,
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
    db().$count(stockLevels, condition),
  )
}

export function listMovements(actor: Actor, query: MovementQuery): Promise<Page<Movement>> {
  const { id: movementId, type, delta, balance, taskId, note, createdAt } = stockMovements
  // The note of a part used on a task is that task's title, and shows only to those who may see the task.
  const showsTask = sql`(${taskId} is null or ${ownerIsVisible(actor, taskId)})`
  const title = sql`(select title from tasks where tasks.id = stock_movements.task_id)`
  const condition = and(
    onShelves(actor, stockMovements, query),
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
          itemId: items.id,
          siteId: sites.id,
        },
        ...shelfColumns,
        otherSiteName: sql<
          string | null
        >`(select name from sites other where other.id = other_site_id and ${onVisibleSite(actor, sql`other.id`)})`,
        createdByName: sql<
          string | null
        >`(select name from users where users.id = stock_movements.created_by)`,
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
    db().$count(stockMovements, condition),
  )
}
