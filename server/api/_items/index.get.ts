import { pageOf } from '#shared/schemas/common'
import { itemQuery, listedItemSchema } from '#shared/schemas/items'
import { listItems } from '#server/features/catalog/items/list-items'
import { defineRoute } from '#server/http/define-route'
import { kindParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'List the items of a kind',
  role: 'viewer',
  params: kindParams,
  query: itemQuery,
  response: pageOf(listedItemSchema),
  handler: ({ actor, params, query }) => listItems(actor, params.kind, query),
})
