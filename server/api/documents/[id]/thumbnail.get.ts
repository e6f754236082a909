import { idParams } from '#shared/schemas/common'
import { openPicture } from '#server/features/documents/files/open-files'
import { defineRoute } from '#server/http/define-route'
import { sendFile } from '#server/http/send-file'

export default defineRoute({
  summary: 'Show a small picture of an image or a PDF',
  role: 'viewer',
  params: idParams,
  produces: 'image/webp',
  handler: async ({ actor, params, event }) =>
    sendFile(event, await openPicture(actor, params.id, 'thumbnail'), 'inline'),
})
