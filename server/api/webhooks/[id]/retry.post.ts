import { idParams } from '#shared/schemas/common'
import { retryDeliveries } from '#server/features/outreach/webhooks/deliveries'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Send again all that a webhook has not received',
  role: 'admin',
  params: idParams,
  handler: ({ actor, params }) => retryDeliveries(actor, params.id),
})
