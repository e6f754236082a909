import { categoryQuery, categorySummarySchema } from '#shared/schemas/categories'
import { pageOf } from '#shared/schemas/common'
import { listCategories } from '#server/features/catalog/categories/read-categories'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List categories',
  role: 'viewer',
  query: categoryQuery,
  response: pageOf(categorySummarySchema),
  handler: ({ actor, query }) => listCategories(actor, query),
})
