import { send } from 'h3'
import { feedQuery } from '#shared/schemas/feeds'
import { writeCalendar } from '#server/features/outreach/feeds/calendar-feed'
import { appUrl } from '#server/http/app-url'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read the calendar feed of the user who holds this token',
  role: 'anyone',
  query: feedQuery,
  produces: 'text/calendar',
  handler: async ({ query, event }) => {
    const calendar = await writeCalendar(query.token, appUrl(event))
    await send(event, calendar, 'text/calendar; charset=utf-8')
  },
})
