import { idParams } from '#shared/schemas/common'
import { fileFormatQuery } from '#shared/schemas/imports'
import { exportOrder } from '#server/features/exchange/exports/export-order'
import { defineRoute } from '#server/http/define-route'
import { sendGenerated } from '#server/http/send-file'

export default defineRoute({
  summary: 'Export the lines of an order',
  role: 'viewer',
  params: idParams,
  query: fileFormatQuery,
  produces: 'text/csv',
  handler: async ({ actor, params, query, event }) =>
    sendGenerated(event, await exportOrder(actor, params.id, query)),
})
