import { forgotPasswordSchema } from '#shared/schemas/password-links'
import { requestPasswordLink } from '#server/features/outreach/invitations/password-links'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Ask for a mail with a link to choose a new password',
  role: 'anyone',
  body: forgotPasswordSchema,
  handler: ({ actor, body }) => requestPasswordLink(body.email, actor.language),
})
