import { idParams, listQuery, pageOf } from '#shared/schemas/common'
import { shareLinkSchema } from '#shared/schemas/documents'
import { listShares } from '#server/features/documents/files/share-links'
import { appUrlForAnyDevice } from '#server/http/app-url'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the share links of a document that still work',
  role: 'manager',
  params: idParams,
  query: listQuery,
  response: pageOf(shareLinkSchema),
  handler: ({ actor, params, query, event }) =>
    listShares(actor, params.id, query, appUrlForAnyDevice(event)),
})
