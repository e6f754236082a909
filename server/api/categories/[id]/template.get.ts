import { idParams } from '#shared/schemas/common'
import { fileFormatQuery } from '#shared/schemas/imports'
import { exportTemplate } from '#server/features/exchange/exports/export-items'
import { defineRoute } from '#server/http/define-route'
import { sendGenerated } from '#server/http/send-file'

export default defineRoute({
  summary: 'Download a blank sheet for the items of a category',
  role: 'viewer',
  params: idParams,
  query: fileFormatQuery,
  produces: 'text/csv',
  handler: async ({ actor, params, query, event }) =>
    sendGenerated(event, await exportTemplate(actor, params.id, query)),
})
