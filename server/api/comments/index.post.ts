import { LIMITS } from '#shared/limits'
import { commentSchema, createCommentSchema } from '#shared/schemas/comments'
import { createComment } from '#server/features/documents/comments/save-comments'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Post a comment with its files, all or nothing',
  role: 'viewer',
  body: createCommentSchema,
  files: { part: 'files', max: LIMITS.filesPerComment },
  response: commentSchema,
  status: 201,
  handler: ({ actor, body, files }) => createComment(actor, body, files),
})
