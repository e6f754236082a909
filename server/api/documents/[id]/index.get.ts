import { idParams } from '#shared/schemas/common'
import { documentSchema } from '#shared/schemas/documents'
import { readDocument } from '#server/features/documents/files/read-documents'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read a document',
  role: 'viewer',
  params: idParams,
  response: documentSchema,
  handler: ({ actor, params }) => readDocument(actor, params.id),
})
