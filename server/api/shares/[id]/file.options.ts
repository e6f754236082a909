import { idParams } from '#shared/schemas/common'
import { defineRoute } from '#server/http/define-route'
import { allowShareOrigins } from '#server/http/share-cors'

export default defineRoute({
  summary: 'Tell a page of another origin whether it may read a shared document',
  role: 'anyone',
  params: idParams,
  handler: ({ event }) => Promise.resolve(allowShareOrigins(event)),
})
