import { commentQuery, commentSchema } from '#shared/schemas/comments'
import { pageOf } from '#shared/schemas/common'
import { listComments } from '#server/features/documents/comments/read-comments'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List comments',
  role: 'viewer',
  query: commentQuery,
  response: pageOf(commentSchema),
  handler: ({ actor, query }) => listComments(actor, query),
})
