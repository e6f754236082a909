import { categorySchema, updateCategorySchema } from '#shared/schemas/categories'
import { idParams } from '#shared/schemas/common'
import { updateCategory } from '#server/features/catalog/categories/save-categories'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Change a category',
  role: 'manager',
  params: idParams,
  body: updateCategorySchema,
  response: categorySchema,
  handler: ({ actor, params, body }) => updateCategory(actor, params.id, body),
})
