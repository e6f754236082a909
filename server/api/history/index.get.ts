import { pageOf } from '#shared/schemas/common'
import { changeSchema, historyQuery } from '#shared/schemas/history'
import { listHistory } from '#server/features/records/history/list-history'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the actions on a record, or on the whole plant',
  role: 'viewer',
  query: historyQuery,
  response: pageOf(changeSchema),
  handler: ({ actor, query }) => listHistory(actor, query),
})
