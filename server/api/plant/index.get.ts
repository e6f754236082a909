import { plantSchema } from '#shared/schemas/plant'
import { readPlant } from '#server/features/plant/settings/plant-settings'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read the settings of the whole plant',
  role: 'viewer',
  response: plantSchema,
  handler: readPlant,
})
