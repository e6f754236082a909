import { itemSchema } from '#shared/schemas/items'
import { readItem } from '#server/features/catalog/items/read-items'
import { defineRoute } from '#server/http/define-route'
import { itemParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'Read an item with its fields and suppliers',
  role: 'viewer',
  params: itemParams,
  response: itemSchema,
  handler: ({ actor, params }) => readItem(actor, params.kind, params.id),
})
