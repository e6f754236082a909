import { createOrderSchema, orderSchema } from '#shared/schemas/orders'
import { createOrder } from '#server/features/maintenance/orders/save-orders'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Order items from a supplier for a site',
  role: 'manager',
  body: createOrderSchema,
  response: orderSchema,
  status: 201,
  handler: ({ actor, body }) => createOrder(actor, body),
})
