import { idParams, listQuery, pageOf } from '#shared/schemas/common'
import { heldValueSchema } from '#shared/schemas/fields'
import { listSetAside } from '#server/features/catalog/fields/values-to-review'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the values that a change of the field set aside',
  role: 'viewer',
  params: idParams,
  query: listQuery,
  response: pageOf(heldValueSchema),
  handler: ({ actor, params, query }) => listSetAside(actor, params.id, query),
})
