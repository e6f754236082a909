import { createLocationSchema, locationSchema } from '#shared/schemas/locations'
import { createLocation } from '#server/features/plant/locations/save-locations'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Create a location',
  role: 'manager',
  body: createLocationSchema,
  response: locationSchema,
  status: 201,
  handler: ({ actor, body }) => createLocation(actor, body),
})
