import { pageOf } from '#shared/schemas/common'
import { documentQuery, documentSchema } from '#shared/schemas/documents'
import { listDocuments } from '#server/features/documents/files/read-documents'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List documents',
  role: 'viewer',
  query: documentQuery,
  response: pageOf(documentSchema),
  handler: ({ actor, query }) => listDocuments(actor, query),
})
