import { idParams } from '#shared/schemas/common'
import { partsListSchema } from '#shared/schemas/machines'
import { readPartsList } from '#server/features/catalog/machines/parts-list'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Add up the items of a machine and their cost',
  role: 'viewer',
  params: idParams,
  response: partsListSchema,
  handler: ({ actor, params }) => readPartsList(actor, params.id),
})
