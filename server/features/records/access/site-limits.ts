import { sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { anyOf } from '#server/platform/database/bulk'
import type { Actor } from './actor'

/** Stands for an owner whose site is no longer known. */
export const HIDDEN_OWNER = '00000000-0000-0000-0000-000000000000'

/** True of rows on one of the actor's sites, and of rows on none: the catalog is common to all. */
export function onVisibleSite(actor: Actor, siteId: SQLWrapper): SQL {
  return actor.siteIds ? sql`(${siteId} is null or ${anyOf(siteId, actor.siteIds)})` : sql`true`
}

/** True unless the id is that of a site that the actor may not see, or of a location, machine or task there. */
export function ownerIsVisible(actor: Actor, ownerId: SQLWrapper): SQL {
  if (!actor.siteIds) return sql`true`
  return sql`${ownerId} not in (
    select ${HIDDEN_OWNER}::uuid
    union all
    select hidden.id from sites hidden where not ${anyOf(sql`hidden.id`, actor.siteIds)}
    union all
    select hidden.id from locations hidden where not ${anyOf(sql`hidden.site_id`, actor.siteIds)}
    union all
    select hidden.id from items hidden where hidden.site_id is not null and not ${anyOf(sql`hidden.site_id`, actor.siteIds)}
    union all
    select hidden.id from tasks hidden where hidden.site_id is not null and not ${anyOf(sql`hidden.site_id`, actor.siteIds)}
    union all
    select hidden.id from tasks hidden join items host on host.id = hidden.machine_id where not ${anyOf(sql`host.site_id`, actor.siteIds)}
  )`
}
