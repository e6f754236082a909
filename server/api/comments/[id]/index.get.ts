import { commentSchema } from '#shared/schemas/comments'
import { idParams } from '#shared/schemas/common'
import { readComment } from '#server/features/documents/comments/read-comments'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read a comment',
  role: 'viewer',
  params: idParams,
  response: commentSchema,
  handler: ({ actor, params }) => readComment(actor, params.id),
})
