import { idParams, listQuery, pageOf } from '#shared/schemas/common'
import { revisionSchema } from '#shared/schemas/documents'
import { listRevisions } from '#server/features/documents/files/revisions'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the older revisions of a document',
  role: 'viewer',
  params: idParams,
  query: listQuery,
  response: pageOf(revisionSchema),
  handler: ({ actor, params, query }) => listRevisions(actor, params.id, query),
})
