import { idParams } from '#shared/schemas/common'
import { fileFormatQuery } from '#shared/schemas/imports'
import { exportMachine } from '#server/features/exchange/exports/export-machine'
import { defineRoute } from '#server/http/define-route'
import { sendGenerated } from '#server/http/send-file'

export default defineRoute({
  summary: 'Export a machine as a levelled bill of materials',
  role: 'viewer',
  params: idParams,
  query: fileFormatQuery,
  produces: 'text/csv',
  handler: async ({ actor, params, query, event }) =>
    sendGenerated(event, await exportMachine(actor, params.id, query)),
})
