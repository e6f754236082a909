import { pageOf } from '#shared/schemas/common'
import { movementQuery, movementSchema } from '#shared/schemas/stock'
import { listMovements } from '#server/features/maintenance/stock/read-stock'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the ledger of stock, newest first',
  role: 'viewer',
  query: movementQuery,
  response: pageOf(movementSchema),
  handler: ({ actor, query }) => listMovements(actor, query),
})
