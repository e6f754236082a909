import { pageOf } from '#shared/schemas/common'
import { locationQuery, locationSchema } from '#shared/schemas/locations'
import { listLocations } from '#server/features/plant/locations/read-locations'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List locations, each after the one that holds it',
  role: 'viewer',
  query: locationQuery,
  response: pageOf(locationSchema),
  handler: ({ actor, query }) => listLocations(actor, query),
})
