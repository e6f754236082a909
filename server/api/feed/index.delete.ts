import { revokeFeed } from '#server/features/outreach/feeds/calendar-feed'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Revoke your calendar feed',
  role: 'viewer',
  handler: ({ actor }) => revokeFeed(actor),
})
