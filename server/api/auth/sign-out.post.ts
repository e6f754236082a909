import { signOut } from '#server/features/plant/accounts/sessions'
import { defineRoute } from '#server/http/define-route'
import { clearSessionCookie, readSessionCookie } from '#server/http/session-cookie'

export default defineRoute({
  summary: 'End the session',
  role: 'anyone',
  handler: async ({ event }) => {
    const secret = readSessionCookie(event)
    if (secret) await signOut(secret)
    clearSessionCookie(event)
  },
})
