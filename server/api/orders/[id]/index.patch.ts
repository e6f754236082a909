import { idParams } from '#shared/schemas/common'
import { orderSchema, updateOrderSchema } from '#shared/schemas/orders'
import { updateOrder } from '#server/features/maintenance/orders/save-orders'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Edit, close or reopen an order',
  role: 'manager',
  params: idParams,
  body: updateOrderSchema,
  response: orderSchema,
  handler: ({ actor, params, body }) => updateOrder(actor, params.id, body),
})
