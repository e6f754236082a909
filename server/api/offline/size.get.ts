import { keptPlaceSchema, placeSizeSchema } from '#shared/schemas/offline'
import { readPlaceSize } from '#server/features/maintenance/offline/held-scope'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Tell how much it takes to keep a machine, a location or a site on a device',
  role: 'viewer',
  query: keptPlaceSchema,
  response: placeSizeSchema,
  handler: ({ actor, query }) => readPlaceSize(actor, query),
})
