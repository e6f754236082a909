import { idParams } from '#shared/schemas/common'
import { revisionQuery } from '#shared/schemas/documents'
import { openDocument } from '#server/features/documents/files/open-files'
import { defineRoute } from '#server/http/define-route'
import { sendFile } from '#server/http/send-file'

export default defineRoute({
  summary: 'Download a document, or one of its revisions',
  role: 'viewer',
  params: idParams,
  query: revisionQuery,
  produces: '*/*',
  handler: async ({ actor, params, query, event }) =>
    sendFile(event, await openDocument(actor, params.id, query.revision), 'attachment'),
})
