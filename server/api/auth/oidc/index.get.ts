import { z } from 'zod'
import { defineRoute } from '#server/http/define-route'
import { leaveForProvider } from '#server/http/openid-redirects'

export default defineRoute({
  summary: 'Send the browser to the OpenID Connect provider',
  role: 'anyone',
  query: z.object({ next: z.string().max(2000).catch('/') }),
  handler: ({ query, event }) => leaveForProvider(event, query.next),
})
