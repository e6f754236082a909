import { pageOf } from '#shared/schemas/common'
import { linkableQuery, linkedRecordSchema } from '#shared/schemas/fields'
import { listLinkable } from '#server/features/catalog/fields/linked-records'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List catalog items and suppliers together, to choose one',
  role: 'viewer',
  query: linkableQuery,
  response: pageOf(linkedRecordSchema),
  handler: ({ query }) => listLinkable(query),
})
