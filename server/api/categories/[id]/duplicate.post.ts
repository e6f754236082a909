import { categorySchema, duplicateCategorySchema } from '#shared/schemas/categories'
import { idParams } from '#shared/schemas/common'
import { duplicateCategory } from '#server/features/catalog/categories/save-categories'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Copy a category with its fields and skeleton',
  role: 'manager',
  params: idParams,
  body: duplicateCategorySchema,
  response: categorySchema,
  status: 201,
  handler: ({ actor, params, body }) => duplicateCategory(actor, params.id, body),
})
