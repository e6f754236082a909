import { idParams } from '#shared/schemas/common'
import { webhookSchema } from '#shared/schemas/webhooks'
import { readWebhook } from '#server/features/outreach/webhooks/webhooks'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read a webhook',
  role: 'admin',
  params: idParams,
  response: webhookSchema,
  handler: ({ actor, params }) => readWebhook(actor, params.id),
})
