import { createDocumentSchema, documentSchema } from '#shared/schemas/documents'
import { createDocument } from '#server/features/documents/files/save-documents'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Upload a document. A viewer can add one to a task, or to their own comment',
  role: 'viewer',
  body: createDocumentSchema,
  files: { part: 'file', max: 1, base64: true },
  response: documentSchema,
  status: 201,
  handler: ({ actor, body, files }) => createDocument(actor, body, files[0]),
})
