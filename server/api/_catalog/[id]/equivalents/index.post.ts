import { z } from 'zod'
import { id } from '#shared/schemas/common'
import { equivalentSchema } from '#shared/schemas/twins'
import { addEquivalent } from '#server/features/maintenance/stock/equivalents'
import { defineRoute } from '#server/http/define-route'
import { catalogItemParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'Say that two items can stand in for each other',
  role: 'manager',
  params: catalogItemParams,
  body: z.object({ itemId: id }),
  response: z.array(equivalentSchema),
  status: 201,
  handler: ({ actor, params, body }) => addEquivalent(actor, params.kind, params.id, body.itemId),
})
