import { z } from 'zod'
import { equivalentSchema } from '#shared/schemas/twins'
import { listEquivalents } from '#server/features/maintenance/stock/equivalents'
import { defineRoute } from '#server/http/define-route'
import { catalogItemParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'List what else fits in the place of an item, with its stock',
  role: 'viewer',
  params: catalogItemParams,
  response: z.array(equivalentSchema),
  handler: ({ actor, params }) => listEquivalents(actor, params.kind, params.id),
})
