import { mergedFieldSchema } from '#shared/schemas/fields'
import { readOneValue } from '#server/features/catalog/values/single-values'
import { defineRoute } from '#server/http/define-route'
import { valueParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'Read one value',
  role: 'viewer',
  params: valueParams,
  response: mergedFieldSchema,
  handler: ({ actor, params }) => readOneValue(actor, params, params.fieldId),
})
