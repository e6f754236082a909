import { z } from 'zod'
import { facetQuery, facetSchema } from '#shared/schemas/items'
import { countItemsByValue } from '#server/features/catalog/items/list-items'
import { defineRoute } from '#server/http/define-route'
import { kindParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'Count the items of a filtered list by their value of a field',
  role: 'viewer',
  params: kindParams,
  query: facetQuery,
  response: z.array(facetSchema),
  handler: ({ actor, params, query }) => countItemsByValue(actor, params.kind, query),
})
