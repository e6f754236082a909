import { batchPreviewSchema, fieldBatchSchema } from '#shared/schemas/fields'
import { previewFields } from '#server/features/catalog/fields/preview-field'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Tell what a batch would do to stored values',
  role: 'manager',
  body: fieldBatchSchema,
  response: batchPreviewSchema,
  handler: ({ actor, body }) => previewFields(actor, body),
})
