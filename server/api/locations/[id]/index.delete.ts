import { idParams } from '#shared/schemas/common'
import { deleteLocation } from '#server/features/plant/locations/save-locations'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Move a location to the trash, with those inside it',
  role: 'manager',
  params: idParams,
  handler: ({ actor, params }) => deleteLocation(actor, params.id),
})
