import { idParams } from '#shared/schemas/common'
import { deleteDocument } from '#server/features/documents/files/save-documents'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Move a document to the trash. A viewer can remove what they attached to a task or a comment',
  role: 'viewer',
  params: idParams,
  handler: ({ actor, params }) => deleteDocument(actor, params.id),
})
