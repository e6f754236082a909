import { listQuery, pageOf } from '#shared/schemas/common'
import { webhookSchema } from '#shared/schemas/webhooks'
import { listWebhooks } from '#server/features/outreach/webhooks/webhooks'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the webhooks',
  role: 'admin',
  query: listQuery,
  response: pageOf(webhookSchema),
  handler: ({ actor, query }) => listWebhooks(actor, query),
})
