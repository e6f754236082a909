import { deleteItem } from '#server/features/catalog/items/delete-item'
import { defineRoute } from '#server/http/define-route'
import { itemParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'Move an item to the trash',
  role: 'manager',
  params: itemParams,
  handler: ({ actor, params }) => deleteItem(actor, params.kind, params.id),
})
