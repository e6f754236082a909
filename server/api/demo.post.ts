import { z } from 'zod'
import { loadDemoPlant } from '#server/features/operations/demo/load-demo'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Load the demo plant into an empty install, in the language of the request',
  role: 'manager',
  response: z.object({ sites: z.int(), machines: z.int() }),
  status: 201,
  handler: ({ actor }) => loadDemoPlant(actor),
})
