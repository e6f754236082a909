import { reportExportQuery } from '#shared/schemas/reports'
import { exportReport } from '#server/features/exchange/exports/export-reports'
import { defineRoute } from '#server/http/define-route'
import { sendGenerated } from '#server/http/send-file'

export default defineRoute({
  summary: 'Export a table of the reports',
  role: 'viewer',
  query: reportExportQuery,
  produces: 'text/csv',
  handler: async ({ actor, query, event }) => sendGenerated(event, await exportReport(actor, query)),
})
