import { idParams } from '#shared/schemas/common'
import { shareSignatureQuery } from '#shared/schemas/documents'
import { openShared } from '#server/features/documents/files/share-links'
import { defineRoute } from '#server/http/define-route'
import { sendFile } from '#server/http/send-file'
import { allowShareOrigins } from '#server/http/share-cors'

export default defineRoute({
  summary: 'Open a shared document',
  role: 'anyone',
  params: idParams,
  query: shareSignatureQuery,
  produces: '*/*',
  handler: async ({ params, query, event }) => {
    allowShareOrigins(event)
    await sendFile(event, await openShared(params.id, query), 'inline')
  },
})
