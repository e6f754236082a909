import { pageOf } from '#shared/schemas/common'
import { searchQuery, searchResultSchema } from '#shared/schemas/search'
import { search } from '#server/features/catalog/search/search'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Search machines, items, links, documents, tasks and comments',
  role: 'viewer',
  query: searchQuery,
  response: pageOf(searchResultSchema),
  handler: ({ actor, query }) => search(actor, query),
})
