import { defineRoute } from '#server/http/define-route'
import { returnFromProvider } from '#server/http/openid-redirects'

export default defineRoute({
  summary: 'Sign in the browser that returns from the provider',
  role: 'anyone',
  handler: ({ event }) => returnFromProvider(event),
})
