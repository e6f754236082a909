import { eventPageSchema, eventQuery } from '#shared/schemas/events'
import { listEvents } from '#server/features/records/events/read-events'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read what has happened since a cursor, in the order of commits',
  role: 'viewer',
  query: eventQuery,
  response: eventPageSchema,
  handler: ({ actor, query }) => listEvents(actor, query),
})
