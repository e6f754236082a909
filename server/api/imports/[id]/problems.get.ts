import { idParams } from '#shared/schemas/common'
import { fileFormatQuery } from '#shared/schemas/imports'
import { exportProblemRows } from '#server/features/exchange/imports/dry-run'
import { defineRoute } from '#server/http/define-route'
import { sendGenerated } from '#server/http/send-file'

export default defineRoute({
  summary: 'Download the rows of an import that have problems',
  role: 'manager',
  params: idParams,
  query: fileFormatQuery,
  produces: 'text/csv',
  handler: async ({ actor, params, query, event }) =>
    sendGenerated(event, await exportProblemRows(actor, params.id, query)),
})
