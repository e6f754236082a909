import { idParams } from '#shared/schemas/common'
import { deleteCategory } from '#server/features/catalog/categories/save-categories'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Move a category to the trash',
  role: 'manager',
  params: idParams,
  handler: ({ actor, params }) => deleteCategory(actor, params.id),
})
