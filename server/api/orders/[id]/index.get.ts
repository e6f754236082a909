import { idParams } from '#shared/schemas/common'
import { orderSchema } from '#shared/schemas/orders'
import { readOrder } from '#server/features/maintenance/orders/read-orders'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read an order with its lines',
  role: 'viewer',
  params: idParams,
  response: orderSchema,
  handler: ({ actor, params }) => readOrder(actor, params.id),
})
