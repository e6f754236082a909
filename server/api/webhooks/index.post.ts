import { createWebhookSchema, newWebhookSchema } from '#shared/schemas/webhooks'
import { createWebhook } from '#server/features/outreach/webhooks/webhooks'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Create a webhook, and get its signing secret',
  role: 'admin',
  body: createWebhookSchema,
  response: newWebhookSchema,
  secret: true,
  status: 201,
  handler: ({ actor, body }) => createWebhook(actor, body),
})
