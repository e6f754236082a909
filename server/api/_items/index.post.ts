import { createItemSchema, itemSchema } from '#shared/schemas/items'
import { createItem } from '#server/features/catalog/items/save-items'
import { defineRoute } from '#server/http/define-route'
import { kindParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'Create an item',
  role: 'manager',
  params: kindParams,
  body: createItemSchema,
  response: itemSchema,
  status: 201,
  handler: ({ actor, params, body }) => createItem(actor, params.kind, body),
})
