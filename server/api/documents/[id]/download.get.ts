import { idParams } from '#shared/schemas/common'
import { openDocument } from '#server/features/documents/read-documents'
import { defineRoute } from '#server/http/define-route'
import { sendFile } from '#server/http/send-file'

export default defineRoute({
  summary: 'Download a document',
  role: 'viewer',
  params: idParams,
  handler: async ({ actor, params, event }) =>
    sendFile(event, await openDocument(actor, params.id), 'attachment'),
})
