import { z } from 'zod'
import { defineRoute } from '#server/http/define-route'
import { pingDatabase } from '#server/platform/database/client'

export default defineRoute({
  summary: 'Tell whether the server and its database answer',
  role: 'anyone',
  response: z.object({ status: z.literal('ok') }),
  handler: async () => {
    await pingDatabase()
    return { status: 'ok' as const }
  },
})
