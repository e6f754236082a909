import { plantSchema, updatePlantSchema } from '#shared/schemas/plant'
import { updatePlant } from '#server/features/plant/settings/plant-settings'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Change the settings of the whole plant',
  role: 'manager',
  body: updatePlantSchema,
  response: plantSchema,
  handler: ({ actor, body }) => updatePlant(actor, body),
})
