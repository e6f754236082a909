import { idParams } from '#shared/schemas/common'
import { deleteWebhook } from '#server/features/outreach/webhooks/webhooks'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Delete a webhook, with its log',
  role: 'admin',
  params: idParams,
  handler: ({ actor, params }) => deleteWebhook(actor, params.id),
})
