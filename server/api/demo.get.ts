import { z } from 'zod'
import { findDemoLoad } from '#server/features/operations/demo/find-demo'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Tell whether the demo plant is loaded',
  role: 'manager',
  response: z.object({ loaded: z.boolean() }),
  handler: async () => ({ loaded: (await findDemoLoad()) !== undefined }),
})
