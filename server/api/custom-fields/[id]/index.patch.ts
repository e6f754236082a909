import { idParams } from '#shared/schemas/common'
import { customFieldSchema, updateFieldSchema } from '#shared/schemas/fields'
import { updateField } from '#server/features/catalog/fields/save-fields'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Change a field',
  role: 'manager',
  params: idParams,
  body: updateFieldSchema,
  response: customFieldSchema,
  handler: ({ actor, params, body }) => updateField(actor, params.id, body),
})
