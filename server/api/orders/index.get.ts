import { pageOf } from '#shared/schemas/common'
import { orderQuery, orderSummarySchema } from '#shared/schemas/orders'
import { listOrders } from '#server/features/maintenance/orders/read-orders'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List orders',
  role: 'viewer',
  query: orderQuery,
  response: pageOf(orderSummarySchema),
  handler: ({ actor, query }) => listOrders(actor, query),
})
