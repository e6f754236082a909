import { commentSchema, updateCommentSchema } from '#shared/schemas/comments'
import { idParams } from '#shared/schemas/common'
import { updateComment } from '#server/features/documents/comments/save-comments'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Change a comment',
  role: 'viewer',
  params: idParams,
  body: updateCommentSchema,
  response: commentSchema,
  handler: ({ actor, params, body }) => updateComment(actor, params.id, body),
})
