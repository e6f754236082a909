import { idParams } from '#shared/schemas/common'
import { updateWebhookSchema, webhookSchema } from '#shared/schemas/webhooks'
import { updateWebhook } from '#server/features/outreach/webhooks/webhooks'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Change a webhook',
  role: 'admin',
  params: idParams,
  body: updateWebhookSchema,
  response: webhookSchema,
  handler: ({ actor, params, body }) => updateWebhook(actor, params.id, body),
})
