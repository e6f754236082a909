import { idParams } from '#shared/schemas/common'
import { archiveDocuments } from '#server/features/catalog/machines/machine-archive'
import { defineRoute } from '#server/http/define-route'
import { sendGenerated } from '#server/http/send-file'

export default defineRoute({
  summary: 'Download the documents of a machine and of all that it holds, as a zip',
  role: 'viewer',
  params: idParams,
  produces: 'application/zip',
  handler: async ({ actor, params, event }) => sendGenerated(event, await archiveDocuments(actor, params.id)),
})
