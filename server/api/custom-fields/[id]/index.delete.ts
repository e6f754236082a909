import { idParams } from '#shared/schemas/common'
import { deleteField } from '#server/features/catalog/fields/save-fields'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Move a field to the trash, with its values',
  role: 'manager',
  params: idParams,
  handler: ({ actor, params }) => deleteField(actor, params.id),
})
