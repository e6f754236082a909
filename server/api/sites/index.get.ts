import { listQuery, pageOf } from '#shared/schemas/common'
import { siteSchema } from '#shared/schemas/sites'
import { listSites } from '#server/features/plant/sites/sites'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List sites',
  role: 'viewer',
  query: listQuery,
  response: pageOf(siteSchema),
  handler: ({ actor, query }) => listSites(actor, query),
})
