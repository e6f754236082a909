import { idParams } from '#shared/schemas/common'
import { locationSchema } from '#shared/schemas/locations'
import { readLocation } from '#server/features/plant/locations/read-locations'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read a location',
  role: 'viewer',
  params: idParams,
  response: locationSchema,
  handler: ({ actor, params }) => readLocation(actor, params.id),
})
