import { and, eq, isNotNull, isNull, sql, type SQL } from 'drizzle-orm'
import type { PgTable } from 'drizzle-orm/pg-core'
import type { FirstWeek } from '#shared/schemas/plant'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems, visibleLinks, visiblePlans } from '#server/features/records/access/find-records'
import { onVisibleSite, ownerIsVisible } from '#server/features/records/access/site-limits'
import { daysAgo } from '#server/platform/database/intervals'
import { countRows } from '#server/platform/database/lists'
import { documents, items, links, plans, sites, stockLevels, users } from '#server/platform/database/tables'
import { findDemoLoad } from './find-demo'

/** A first week of work seldom fits in seven days. */
const YOUNG_DAYS = 14

const hasAny = async (from: PgTable, where: SQL | undefined): Promise<boolean> =>
  (await countRows({ from, where }, 1)) > 0

/** How far a new plant has come, for the checklist of the home page. */
export async function readFirstWeek(actor: Actor): Promise<FirstWeek> {
  const [isOld, demo, machines, parts, filed, team, plan, minimums] = await Promise.all([
    hasAny(sites, sql`${sites.createdAt} < ${daysAgo(YOUNG_DAYS)}`),
    findDemoLoad(),
    hasAny(items, and(eq(items.kind, 'machine'), visibleItems(actor))),
    hasAny(links, and(isNotNull(links.itemId), visibleLinks(actor))),
    hasAny(documents, and(isNull(documents.trashId), ownerIsVisible(actor, documents.ownerId))),
    hasAny(users, sql`${users.id} <> ${actor.id}`),
    hasAny(plans, visiblePlans(actor)),
    hasAny(stockLevels, and(isNotNull(stockLevels.minimum), onVisibleSite(actor, stockLevels.siteId))),
  ])
  return { isYoung: !isOld && !demo, done: { machines, parts, documents: filed, team, plan, minimums } }
}
