import { idParams } from '#shared/schemas/common'
import { documentSchema, updateDocumentSchema } from '#shared/schemas/documents'
import { updateDocument } from '#server/features/documents/files/save-documents'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Change a document',
  role: 'manager',
  params: idParams,
  body: updateDocumentSchema,
  response: documentSchema,
  handler: ({ actor, params, body }) => updateDocument(actor, params.id, body),
})
