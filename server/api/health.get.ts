import { z } from 'zod'
import { defineRoute } from '#server/http/define-route'
import { pingDatabase } from '#server/platform/database/client'
import { pingStorage } from '#server/platform/storage/presence'

export default defineRoute({
  summary: 'Tell whether the server, its database and its storage answer',
  role: 'anyone',
  response: z.object({ status: z.literal('ok') }),
  handler: async () => {
    await Promise.all([pingDatabase(), pingStorage()])
    return { status: 'ok' as const }
  },
})
