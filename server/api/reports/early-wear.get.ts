import { pageOf } from '#shared/schemas/common'
import { earlyWearSchema, partReportQuery } from '#shared/schemas/reports'
import { listEarlyWear } from '#server/features/insight/reports/part-lives'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the places where a part wears out early',
  role: 'viewer',
  query: partReportQuery,
  response: pageOf(earlyWearSchema),
  handler: ({ actor, query }) => listEarlyWear(actor, query),
})
