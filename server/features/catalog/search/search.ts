import { LIMITS } from '#shared/limits'
import type { Page } from '#shared/schemas/common'
import type { SearchQuery, SearchResult } from '#shared/schemas/search'
import type { Actor } from '#server/features/records/access/actor'
import { settings } from '#server/platform/settings'
import { searchItems, searchNearItems } from './search-items'
import { searchComments, searchDocuments, searchLinks, searchLocations, searchTasks } from './search-others'

/** With fewer characters than this, no index helps, and nearly every text would match. */
const MIN_LETTERS_FOR_TEXTS = 3
const TURN = 6

/** Searches the whole plant. The sources take turns, so a thousand parts never bury the one manual. */
export async function search(
  actor: Actor,
  { q, page, itemsPerPage }: SearchQuery,
): Promise<Page<SearchResult>> {
  const limit = Math.min(page * itemsPerPage, LIMITS.itemsPerPage)
  const isLong = new RegExp(`\\S{${MIN_LETTERS_FOR_TEXTS}}`).test(q)
  const sources = isLong
    ? [searchItems, searchDocuments, searchLinks, searchTasks, searchComments, searchLocations]
    : q
      ? [searchItems]
      : []

  let found = await Promise.all(sources.map((source) => source(actor, q, limit)))
  if (isLong && found.every(({ total }) => total === 0)) found = [await searchNearItems(actor, q, limit)]

  const ranked = found
    .flatMap(({ results }) => results.map((result, index) => ({ result, turn: Math.floor(index / TURN) })))
    .sort((a, b) => a.turn - b.turn)
    .map(({ result }) => ({ ...result, url: settings().basePath + result.url.slice(1) }))
  return {
    items: ranked.slice((page - 1) * itemsPerPage, limit),
    totalItems: found.reduce((sum, { total }) => sum + total, 0),
    page,
    itemsPerPage,
  }
}
