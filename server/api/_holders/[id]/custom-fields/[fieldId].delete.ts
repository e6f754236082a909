import { clearOneValue } from '#server/features/catalog/values/single-values'
import { defineRoute } from '#server/http/define-route'
import { valueParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'Clear one value',
  role: 'manager',
  params: valueParams,
  handler: ({ actor, params }) => clearOneValue(actor, params, params.fieldId),
})
