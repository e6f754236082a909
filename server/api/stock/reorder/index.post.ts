import { z } from 'zod'
import { orderProposedSchema, orderSchema } from '#shared/schemas/orders'
import { orderProposed } from '#server/features/maintenance/orders/save-orders'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Turn what is to reorder into one order for each supplier and site',
  role: 'manager',
  body: orderProposedSchema,
  response: z.object({ orders: z.array(orderSchema) }),
  status: 201,
  handler: ({ actor, body }) => orderProposed(actor, body),
})
