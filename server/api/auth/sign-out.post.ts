import { signOut } from '#server/features/plant/accounts/sessions'
import { defineRoute } from '#server/http/define-route'
import { clearSessionCookie, readSessionCookies } from '#server/http/session-cookie'

export default defineRoute({
  summary: 'End the session',
  role: 'anyone',
  handler: async ({ event }) => {
    for (const secret of readSessionCookies(event)) await signOut(secret)
    clearSessionCookie(event)
  },
})
