import { fileFormatQuery } from '#shared/schemas/imports'
import { planQuery } from '#shared/schemas/plans'
import { exportPlans } from '#server/features/exchange/exports/export-plans'
import { defineRoute } from '#server/http/define-route'
import { sendGenerated } from '#server/http/send-file'

export default defineRoute({
  summary: 'Export plans',
  role: 'viewer',
  query: planQuery.extend(fileFormatQuery.shape),
  produces: 'text/csv',
  handler: async ({ actor, query, event }) => sendGenerated(event, await exportPlans(actor, query)),
})
