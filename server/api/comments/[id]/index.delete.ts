import { idParams } from '#shared/schemas/common'
import { deleteComment } from '#server/features/documents/comments/save-comments'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Move a comment to the trash',
  role: 'viewer',
  params: idParams,
  handler: ({ actor, params }) => deleteComment(actor, params.id),
})
