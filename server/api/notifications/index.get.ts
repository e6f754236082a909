import { pageOf } from '#shared/schemas/common'
import { noticeQuery, noticeSchema } from '#shared/schemas/notices'
import { listNotices } from '#server/features/outreach/inbox/read-notices'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List your notifications, the newest first',
  role: 'viewer',
  query: noticeQuery,
  response: pageOf(noticeSchema),
  handler: ({ actor, query }) => listNotices(actor, query),
})
