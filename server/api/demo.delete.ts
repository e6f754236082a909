import { z } from 'zod'
import { named } from '#shared/schemas/common'
import { removeDemoPlant } from '#server/features/operations/demo/remove-demo'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Remove the demo plant, but for what users added or edited and the records that this needs',
  role: 'manager',
  response: z.object({ kept: z.array(named), totalKept: z.int() }),
  handler: ({ actor }) => removeDemoPlant(actor),
})
