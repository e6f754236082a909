import { removeMailServer } from '#server/features/outreach/mail/mail-server'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Forget the mail server, and send no more mail',
  role: 'admin',
  handler: ({ actor }) => removeMailServer(actor),
})
