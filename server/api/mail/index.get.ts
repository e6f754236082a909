import { mailSettingsSchema } from '#shared/schemas/mail'
import { readMailSettings } from '#server/features/outreach/mail/mail-server'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read the settings of the mail server',
  role: 'admin',
  response: mailSettingsSchema,
  handler: ({ actor }) => readMailSettings(actor),
})
