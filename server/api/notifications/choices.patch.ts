import { mailChoicesSchema, updateMailChoicesSchema } from '#shared/schemas/notices'
import { updateMailChoices } from '#server/features/outreach/inbox/mail-choices'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Choose which notifications you also get by e-mail, in the language of this request',
  role: 'viewer',
  body: updateMailChoicesSchema,
  response: mailChoicesSchema,
  handler: ({ actor, body }) => updateMailChoices(actor, body),
})
