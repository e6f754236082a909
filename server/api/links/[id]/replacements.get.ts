import { idParams, listQuery, pageOf } from '#shared/schemas/common'
import { replacementSchema } from '#shared/schemas/machines'
import { listReplacements } from '#server/features/catalog/machines/replace-item'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List what a link held before',
  role: 'viewer',
  params: idParams,
  query: listQuery,
  response: pageOf(replacementSchema),
  handler: ({ actor, params, query }) => listReplacements(actor, params.id, query),
})
