import { idParams } from '#shared/schemas/common'
import { customFieldSchema } from '#shared/schemas/fields'
import { readField } from '#server/features/catalog/fields/read-fields'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read a field',
  role: 'viewer',
  params: idParams,
  response: customFieldSchema,
  handler: ({ actor, params }) => readField(actor, params.id),
})
