import { categorySchema } from '#shared/schemas/categories'
import { idParams } from '#shared/schemas/common'
import { readCategory } from '#server/features/catalog/categories/read-categories'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read a category',
  role: 'viewer',
  params: idParams,
  response: categorySchema,
  handler: ({ actor, params }) => readCategory(actor, params.id),
})
