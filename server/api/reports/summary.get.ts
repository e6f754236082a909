import { reportQuery, summarySchema } from '#shared/schemas/reports'
import { readSummary } from '#server/features/insight/reports/summary'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read the figures of a period, in all and by month',
  role: 'viewer',
  query: reportQuery,
  response: summarySchema,
  handler: ({ actor, query }) => readSummary(actor, query),
})
