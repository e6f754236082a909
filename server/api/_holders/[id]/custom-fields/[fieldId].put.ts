import { mergedFieldSchema } from '#shared/schemas/fields'
import { putValueSchema } from '#shared/schemas/values'
import { writeOneValue } from '#server/features/catalog/values/single-values'
import { defineRoute } from '#server/http/define-route'
import { valueParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'Set one value',
  role: 'manager',
  params: valueParams,
  body: putValueSchema,
  response: mergedFieldSchema,
  handler: ({ actor, params, body }) => writeOneValue(actor, params, params.fieldId, body),
})
