import { pageOf } from '#shared/schemas/common'
import { partAheadSchema, partReportQuery } from '#shared/schemas/reports'
import { listPartsAhead } from '#server/features/insight/reports/spares'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the parts that the next 90 days will need',
  role: 'viewer',
  query: partReportQuery,
  response: pageOf(partAheadSchema),
  handler: ({ actor, query }) => listPartsAhead(actor, query),
})
