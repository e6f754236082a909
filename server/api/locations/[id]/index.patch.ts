import { idParams } from '#shared/schemas/common'
import { locationSchema, updateLocationSchema } from '#shared/schemas/locations'
import { updateLocation } from '#server/features/plant/locations/save-locations'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Rename a location, or move it within its site',
  role: 'manager',
  params: idParams,
  body: updateLocationSchema,
  response: locationSchema,
  handler: ({ actor, params, body }) => updateLocation(actor, params.id, body),
})
