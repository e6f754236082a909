import { idParams } from '#shared/schemas/common'
import { createPasswordLinkSchema, passwordLinkSchema } from '#shared/schemas/password-links'
import { createPasswordLink } from '#server/features/outreach/invitations/password-links'
import { appUrlForAnyDevice } from '#server/http/app-url'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Make a one-time link with which a user chooses their password',
  role: 'admin',
  params: idParams,
  body: createPasswordLinkSchema,
  response: passwordLinkSchema,
  secret: true,
  status: 201,
  handler: ({ actor, params, body, event }) =>
    createPasswordLink(actor, params.id, body.mail, appUrlForAnyDevice(event)),
})
