import { sendTestMail } from '#server/features/outreach/mail/send-mail'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Send yourself a test mail',
  role: 'admin',
  handler: ({ actor }) => sendTestMail(actor),
})
