import { itemSchema, updateItemSchema } from '#shared/schemas/items'
import { updateItem } from '#server/features/catalog/items/save-items'
import { defineRoute } from '#server/http/define-route'
import { itemParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'Change an item and its values, all or none',
  role: 'manager',
  params: itemParams,
  body: updateItemSchema,
  response: itemSchema,
  handler: ({ actor, params, body }) => updateItem(actor, params.kind, params.id, body),
})
