import { pageOf } from '#shared/schemas/common'
import { recordsQuery, reportRecordSchema } from '#shared/schemas/reports'
import { listRecords } from '#server/features/insight/reports/records'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the stops or the tasks behind a figure',
  role: 'viewer',
  query: recordsQuery,
  response: pageOf(reportRecordSchema),
  handler: ({ actor, query }) => listRecords(actor, query),
})
