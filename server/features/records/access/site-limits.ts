import { sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { snakeCase } from '#shared/text/snake-case'
import { RECORD_TABLES, targetOf, type RecordTable } from '#server/features/records/kinds/record-tables'
import { anyOf } from '#server/platform/database/bulk'
import type { Actor } from './actor'

/** The owner given to the history of purged records. Their site is no longer known, so only users of every site see it. */
export const HIDDEN_OWNER = '00000000-0000-0000-0000-000000000000'

/** True of rows on one of the actor's sites, and of rows on none: the catalog is common to all. */
export function onVisibleSite(actor: Actor, siteId: SQLWrapper): SQL {
  return actor.siteIds ? sql`(${siteId} is null or ${anyOf(siteId, actor.siteIds)})` : sql`true`
}

/** False if the id is that of a site that the actor may not see, or of a record on such a site that can own others. */
export function ownerIsVisible(actor: Actor, ownerId: SQLWrapper): SQL {
  const { siteIds } = actor
  if (!siteIds) return sql`true`
  const hidden = RECORD_TABLES.flatMap((table) => hiddenRowsOf(table, siteIds))
  return sql`${ownerId} not in (select ${HIDDEN_OWNER}::uuid union all ${sql.join(hidden, sql` union all `)})`
}

/** The table has another name here, since the query around it may be on the same one. */
function hiddenRowsOf(table: RecordTable, siteIds: string[]): SQL[] {
  const columnOf = (key: string): SQL => sql`hidden.${sql.identifier(snakeCase(key))}`
  return (table.site ?? []).map((source) => {
    const isHidden =
      typeof source === 'string'
        ? sql`${columnOf(source)} is not null and not ${anyOf(columnOf(source), siteIds)}`
        : sql`${columnOf(source.of)} in (${sql.join(hiddenRowsOf(targetOf(table, source.of), siteIds), sql` union all `)})`
    return sql`select hidden.id from ${table.sql} hidden where ${isHidden}`
  })
}
