import { createFieldSchema, customFieldSchema } from '#shared/schemas/fields'
import { createField } from '#server/features/catalog/fields/save-fields'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Create a field',
  role: 'manager',
  body: createFieldSchema,
  response: customFieldSchema,
  status: 201,
  handler: ({ actor, body }) => createField(actor, body),
})
