import { z } from 'zod'
import { bulkEditSchema } from '#shared/schemas/items'
import { editItems } from '#server/features/catalog/items/edit-many'
import { defineRoute } from '#server/http/define-route'
import { kindParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'Give several items one category or the same values, all or none',
  role: 'manager',
  params: kindParams,
  body: bulkEditSchema,
  response: z.object({ updated: z.int() }),
  handler: ({ actor, params, body }) => editItems(actor, params.kind, body),
})
