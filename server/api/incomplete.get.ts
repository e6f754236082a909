import { pageOf } from '#shared/schemas/common'
import { incompleteQuery, incompleteRecordSchema } from '#shared/schemas/values'
import { listIncomplete } from '#server/features/catalog/fields/values-to-review'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the items and links that lack a required value',
  role: 'viewer',
  query: incompleteQuery,
  response: pageOf(incompleteRecordSchema),
  handler: ({ actor, query }) => listIncomplete(actor, query),
})
