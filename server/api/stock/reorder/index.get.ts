import { pageOf } from '#shared/schemas/common'
import { reorderLineSchema, reorderQuery } from '#shared/schemas/stock'
import { listToReorder } from '#server/features/maintenance/stock/read-stock'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List what is below its minimum, by supplier',
  role: 'viewer',
  query: reorderQuery,
  response: pageOf(reorderLineSchema),
  handler: ({ actor, query }) => listToReorder(actor, query),
})
