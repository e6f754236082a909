import { mailChoicesSchema } from '#shared/schemas/notices'
import { readMailChoices } from '#server/features/outreach/inbox/mail-choices'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read which notifications you also get by e-mail',
  role: 'viewer',
  response: mailChoicesSchema,
  handler: ({ actor }) => readMailChoices(actor),
})
