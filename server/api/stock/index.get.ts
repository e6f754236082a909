import { pageOf } from '#shared/schemas/common'
import { stockLevelSchema, stockQuery } from '#shared/schemas/stock'
import { listStock } from '#server/features/maintenance/stock/read-stock'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List quantities, bins and minimums, by item and site',
  role: 'viewer',
  query: stockQuery,
  response: pageOf(stockLevelSchema),
  handler: ({ actor, query }) => listStock(actor, query),
})
