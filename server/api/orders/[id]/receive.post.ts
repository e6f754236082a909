import { idParams } from '#shared/schemas/common'
import { orderSchema, receiveOrderSchema } from '#shared/schemas/orders'
import { receiveOrder } from '#server/features/maintenance/orders/receive-order'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Receive an order, or some of it, into stock',
  role: 'manager',
  params: idParams,
  body: receiveOrderSchema,
  response: orderSchema,
  handler: ({ actor, params, body }) => receiveOrder(actor, params.id, body),
})
