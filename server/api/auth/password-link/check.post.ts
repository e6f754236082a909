import { linkHolderSchema, linkTokenSchema } from '#shared/schemas/password-links'
import { readLinkHolder } from '#server/features/outreach/invitations/password-links'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read whose password link this is, without using it',
  role: 'anyone',
  body: linkTokenSchema,
  response: linkHolderSchema,
  handler: ({ body }) => readLinkHolder(body.token),
})
