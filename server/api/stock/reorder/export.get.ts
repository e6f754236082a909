import { fileFormatQuery } from '#shared/schemas/imports'
import { reorderQuery } from '#shared/schemas/stock'
import { exportReorderList } from '#server/features/exchange/exports/export-reorder'
import { defineRoute } from '#server/http/define-route'
import { sendGenerated } from '#server/http/send-file'

export default defineRoute({
  summary: 'Export what is below its minimum',
  role: 'viewer',
  query: reorderQuery.extend(fileFormatQuery.shape),
  produces: 'text/csv',
  handler: async ({ actor, query, event }) => sendGenerated(event, await exportReorderList(actor, query)),
})
