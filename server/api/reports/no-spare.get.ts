import { pageOf } from '#shared/schemas/common'
import { noSpareSchema, partReportQuery } from '#shared/schemas/reports'
import { listNoSpare } from '#server/features/insight/reports/spares'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the parts of critical machines that have no spare',
  role: 'viewer',
  query: partReportQuery,
  response: pageOf(noSpareSchema),
  handler: ({ actor, query }) => listNoSpare(actor, query),
})
