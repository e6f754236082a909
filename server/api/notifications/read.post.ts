import { readNoticesSchema } from '#shared/schemas/notices'
import { markRead } from '#server/features/outreach/inbox/read-notices'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Mark your notifications as read',
  role: 'viewer',
  body: readNoticesSchema,
  handler: ({ actor, body }) => markRead(actor, body.ids),
})
