import { and, eq, isNull, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import type { Page } from '#shared/schemas/common'
import type { Location, LocationQuery } from '#shared/schemas/locations'
import type { Actor } from '#server/features/records/access/actor'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { items, locations, publicColumns, sites } from '#server/platform/database/tables'
import { subquery } from '#server/platform/database/subquery'
import { found } from '#server/platform/errors'

const child = alias(locations, 'child')

/** True of the location `topId` and of every location below it. */
export function isWithin(locationId: SQLWrapper, topId: string | SQL): SQL {
  return sql`${locationId} in (
    with recursive below (id) as (
      select ${topId}::uuid union select ${child.id} from ${locations} ${child} join below on ${child.parentId} = below.id
    ) select id from below
  )`
}

/** Sorts by site, then each location straight after the one that holds it. */
export function placeOrder(siteName: SQL, path: SQL): SQL {
  return sql`(array[${siteName} collate "default"] || ${path}) collate natural_order`
}

export function visibleLocations(actor: Actor): SQL | undefined {
  return and(isNull(locations.trashId), onVisibleSite(actor, locations.siteId))
}

const locationColumns = {
  ...publicColumns(locations),
  siteName: subquery(
    sql<string>`(select ${sites.name} from ${sites} where ${sites.id} = ${locations.siteId})`,
  ),
  path: sql<string[]>`location_path(${locations.id})`,
  machineCount: subquery(sql<number>`(
    select count(*)::int from ${items}
    where ${isWithin(sql`${items.locationId}`, sql`${locations.id}`)} and ${items.trashId} is null and ${items.retiredAt} is null
  )`),
}

export function listLocations(actor: Actor, query: LocationQuery): Promise<Page<Location>> {
  const { name, createdAt, siteName, path } = locationColumns
  const condition = and(
    visibleLocations(actor),
    query.siteId.length > 0 ? anyOf(locations.siteId, query.siteId) : undefined,
    query.parentId ? eq(locations.parentId, query.parentId) : undefined,
    matchesColumns([sql`array_to_string(${path}, ' ')`], query.q),
  )
  const choices = { path: placeOrder(siteName, path), name, createdAt }
  return paginate(
    query,
    db()
      .select(locationColumns)
      .from(locations)
      .where(condition)
      .orderBy(...ordering(query.sort ?? 'path', choices, locations.id)),
    { from: locations, where: condition },
  )
}

export async function readLocation(actor: Actor, id: string): Promise<Location> {
  return found(
    await db()
      .select(locationColumns)
      .from(locations)
      .where(and(eq(locations.id, id), visibleLocations(actor))),
  )
}
