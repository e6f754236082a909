import { idParams } from '#shared/schemas/common'
import { addRevisionSchema, documentSchema } from '#shared/schemas/documents'
import { addRevision } from '#server/features/documents/files/revisions'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Upload a new revision of a document',
  role: 'manager',
  params: idParams,
  body: addRevisionSchema,
  files: { part: 'file', max: 1, base64: true },
  response: documentSchema,
  status: 201,
  handler: ({ actor, params, body, files }) => addRevision(actor, params.id, files[0], body.version),
})
