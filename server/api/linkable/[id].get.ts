import { idParams } from '#shared/schemas/common'
import { linkedRecordSchema } from '#shared/schemas/fields'
import { readLinkable } from '#server/features/catalog/fields/linked-records'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Tell which catalog item or supplier has an id',
  role: 'viewer',
  params: idParams,
  response: linkedRecordSchema,
  handler: ({ params }) => readLinkable(params.id),
})
