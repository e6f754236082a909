import { stockLevelSchema, updateShelfSchema } from '#shared/schemas/stock'
import { updateShelf } from '#server/features/maintenance/stock/move-stock'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Set the bin and the minimum of an item on a site',
  role: 'manager',
  body: updateShelfSchema,
  response: stockLevelSchema,
  handler: ({ actor, body }) => updateShelf(actor, body),
})
