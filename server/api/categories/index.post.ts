import { categorySchema, createCategorySchema } from '#shared/schemas/categories'
import { createCategory } from '#server/features/catalog/categories/save-categories'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Create a category',
  role: 'manager',
  body: createCategorySchema,
  response: categorySchema,
  status: 201,
  handler: ({ actor, body }) => createCategory(actor, body),
})
