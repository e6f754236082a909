import { pageOf } from '#shared/schemas/common'
import { machineFiguresSchema, reportListQuery } from '#shared/schemas/reports'
import { listMachineFigures } from '#server/features/insight/reports/machine-figures'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the failures, the downtime and the cost of each machine',
  role: 'viewer',
  query: reportListQuery,
  response: pageOf(machineFiguresSchema),
  handler: ({ actor, query }) => listMachineFigures(actor, query),
})
