import { listQuery, pageOf } from '#shared/schemas/common'
import { importSummarySchema } from '#shared/schemas/imports'
import { listImports } from '#server/features/exchange/imports/read-imports'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the imports of the last 30 days',
  role: 'manager',
  query: listQuery,
  response: pageOf(importSummarySchema),
  handler: ({ actor, query }) => listImports(actor, query),
})
