import { id } from '#shared/schemas/common'
import { removeEquivalent } from '#server/features/maintenance/stock/equivalents'
import { defineRoute } from '#server/http/define-route'
import { catalogItemParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'Say that two items no longer stand in for each other',
  role: 'manager',
  params: catalogItemParams.extend({ itemId: id }),
  handler: ({ actor, params }) => removeEquivalent(actor, params.kind, params.id, params.itemId),
})
