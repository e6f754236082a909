import { idParams } from '#shared/schemas/common'
import { deleteOrder } from '#server/features/maintenance/orders/save-orders'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Move an order of which nothing has come to the trash',
  role: 'manager',
  params: idParams,
  handler: ({ actor, params }) => deleteOrder(actor, params.id),
})
