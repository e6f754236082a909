import type { SearchResult } from '#shared/schemas/search'

/** The first results of one source, with URLs below the base path, and how many it has in all. */
export interface Found {
  results: SearchResult[]
  total: number
}
