import { fileFormatQuery } from '#shared/schemas/imports'
import { locationQuery } from '#shared/schemas/locations'
import { exportLocations } from '#server/features/exchange/exports/export-locations'
import { defineRoute } from '#server/http/define-route'
import { sendGenerated } from '#server/http/send-file'

export default defineRoute({
  summary: 'Export locations',
  role: 'viewer',
  query: locationQuery.extend(fileFormatQuery.shape),
  produces: 'text/csv',
  handler: async ({ actor, query, event }) => sendGenerated(event, await exportLocations(actor, query)),
})
