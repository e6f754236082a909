import { mailSettingsSchema, saveMailServerSchema } from '#shared/schemas/mail'
import { saveMailServer } from '#server/features/outreach/mail/mail-server'
import { appUrlForAnyDevice } from '#server/http/app-url'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Set the mail server',
  role: 'admin',
  body: saveMailServerSchema,
  response: mailSettingsSchema,
  secret: true,
  handler: ({ actor, body, event }) => saveMailServer(actor, body, appUrlForAnyDevice(event)),
})
