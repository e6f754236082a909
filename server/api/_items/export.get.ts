import { itemExportQuery } from '#shared/schemas/imports'
import { exportItems } from '#server/features/exchange/exports/export-items'
import { defineRoute } from '#server/http/define-route'
import { kindParams } from '#server/http/route-params'
import { sendGenerated } from '#server/http/send-file'

export default defineRoute({
  summary: 'Export a filtered list with its fields',
  role: 'viewer',
  params: kindParams,
  query: itemExportQuery,
  produces: 'text/csv',
  handler: async ({ actor, params, query, event }) =>
    sendGenerated(event, await exportItems(actor, params.kind, query)),
})
