import { listQuery, pageOf } from '#shared/schemas/common'
import { usageSchema } from '#shared/schemas/machines'
import { listUsages } from '#server/features/catalog/machines/list-usages'
import { defineRoute } from '#server/http/define-route'
import { catalogItemParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'List where a catalog item is installed',
  role: 'viewer',
  params: catalogItemParams,
  query: listQuery,
  response: pageOf(usageSchema),
  handler: ({ actor, params, query }) => listUsages(actor, params.kind, params.id, query),
})
