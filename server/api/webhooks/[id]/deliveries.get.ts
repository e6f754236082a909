import { idParams, listQuery, pageOf } from '#shared/schemas/common'
import { deliverySchema } from '#shared/schemas/webhooks'
import { listDeliveries } from '#server/features/outreach/webhooks/deliveries'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the deliveries of a webhook, the newest first',
  role: 'admin',
  params: idParams,
  query: listQuery.omit({ q: true, sort: true }),
  response: pageOf(deliverySchema),
  handler: ({ actor, params, query }) => listDeliveries(actor, params.id, query),
})
