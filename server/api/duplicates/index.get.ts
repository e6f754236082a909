import { pageOf } from '#shared/schemas/common'
import { duplicateGroupSchema, duplicateQuery } from '#shared/schemas/twins'
import { listDuplicates } from '#server/features/catalog/duplicates/list-duplicates'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the groups of items, or of suppliers, that are likely duplicates',
  role: 'manager',
  query: duplicateQuery,
  response: pageOf(duplicateGroupSchema),
  handler: ({ actor, query }) => listDuplicates(actor, query),
})
