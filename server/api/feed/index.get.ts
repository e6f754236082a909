import { feedSchema } from '#shared/schemas/feeds'
import { readFeed } from '#server/features/outreach/feeds/calendar-feed'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read whether you have a calendar feed',
  role: 'viewer',
  response: feedSchema,
  handler: ({ actor }) => readFeed(actor),
})
