import { idParams, pageOf } from '#shared/schemas/common'
import { comparisonQuery, differenceSchema } from '#shared/schemas/comparisons'
import { compareMachine } from '#server/features/catalog/machines/compare-machines'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List what differs between a machine and another, or the skeleton of its category',
  role: 'viewer',
  params: idParams,
  query: comparisonQuery,
  response: pageOf(differenceSchema),
  handler: ({ actor, params, query }) => compareMachine(actor, params.id, query),
})
