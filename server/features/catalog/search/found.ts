import type { SearchResult } from '#shared/schemas/search'
import type { Actor } from '#server/features/records/access/actor'
import { countRows, type Rows } from '#server/platform/database/lists'

/** What each source of results is asked. */
export interface Request {
  actor: Actor
  q: string
  limit: number
  countUpTo: number | undefined
  /** Only a few results are wanted, soon. */
  isQuick: boolean
}

/** The first results of one source, with URLs below the base path, and how many it has in all. */
export interface Found {
  results: SearchResult[]
  total: number
}

/** Counts the matches, unless the first results already tell enough. */
export async function withTotal(
  { limit, countUpTo }: Request,
  results: SearchResult[],
  matches: Rows,
): Promise<Found> {
  const isKnown = results.length < limit || results.length >= (countUpTo ?? Infinity)
  return { results, total: isKnown ? results.length : await countRows(matches, countUpTo) }
}
