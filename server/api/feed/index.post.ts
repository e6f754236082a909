import { newFeedSchema } from '#shared/schemas/feeds'
import { createFeed } from '#server/features/outreach/feeds/calendar-feed'
import { appUrlForAnyDevice } from '#server/http/app-url'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Make the private address of your calendar feed, in place of any earlier one',
  role: 'viewer',
  response: newFeedSchema,
  secret: true,
  status: 201,
  handler: ({ actor, event }) => createFeed(actor, appUrlForAnyDevice(event)),
})
