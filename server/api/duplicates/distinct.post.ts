import { markDistinctSchema } from '#shared/schemas/twins'
import { markDistinct } from '#server/features/catalog/duplicates/list-duplicates'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Mark a group of likely duplicates as different records',
  role: 'manager',
  body: markDistinctSchema,
  handler: ({ body }) => markDistinct(body),
})
