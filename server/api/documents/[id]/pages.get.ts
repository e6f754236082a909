import { idParams } from '#shared/schemas/common'
import { openPicture } from '#server/features/documents/files/open-files'
import { defineRoute } from '#server/http/define-route'
import { sendFile } from '#server/http/send-file'

export default defineRoute({
  summary: 'Show all the pages of an image that has several, as a PDF',
  role: 'viewer',
  params: idParams,
  produces: 'application/pdf',
  handler: async ({ actor, params, event }) =>
    sendFile(event, await openPicture(actor, params.id, 'pages'), 'inline'),
})
