import { idParams } from '#shared/schemas/common'
import { fieldPreviewSchema, updateFieldSchema } from '#shared/schemas/fields'
import { previewField } from '#server/features/catalog/fields/preview-field'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Tell what a change of a field would do to its values',
  role: 'manager',
  params: idParams,
  body: updateFieldSchema,
  response: fieldPreviewSchema,
  handler: ({ actor, params, body }) => previewField(actor, params.id, body),
})
