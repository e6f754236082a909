import { and, isNotNull, sql, type SQL } from 'drizzle-orm'
import type { Actor } from '#server/features/records/access/actor'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { matchesWords, planningOf } from '#server/platform/database/matching'
import { items, stockLevels } from '#server/platform/database/tables'

/**
 * The two ways in which a search finds an item: by its own text, or else by a bin that holds it. Each has its own index,
 * so they are read apart and joined with `union all`.
 */
export function waysToMatch(actor: Actor, q: string): SQL[] {
  const planning = planningOf(q)
  const byText = matchesWords(items.searchText, q, planning) ?? sql`true`
  const shelves = and(
    isNotNull(stockLevels.bin),
    matchesWords(stockLevels.searchText, q, planning),
    onVisibleSite(actor, stockLevels.siteId),
  )
  const byBin = sql`${items.id} = any(array(select ${stockLevels.itemId} from ${stockLevels} where ${shelves}))`
  return q ? [byText, sql`(${byBin} and (${byText}) is not true)`] : [byText]
}
