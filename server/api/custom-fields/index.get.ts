import { pageOf } from '#shared/schemas/common'
import { customFieldSchema, fieldQuery } from '#shared/schemas/fields'
import { listFields } from '#server/features/catalog/fields/read-fields'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List fields',
  role: 'viewer',
  query: fieldQuery,
  response: pageOf(customFieldSchema),
  handler: ({ actor, query }) => listFields(actor, query),
})
