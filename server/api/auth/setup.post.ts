import { z } from 'zod'
import { setupSchema, userSchema } from '#shared/schemas/accounts'
import { completeSetup } from '#server/features/plant/accounts/first-admin'
import { signIn } from '#server/features/plant/accounts/sessions'
import { clientAddress } from '#server/http/client-address'
import { defineRoute } from '#server/http/define-route'
import { writeSessionCookie } from '#server/http/session-cookie'

export default defineRoute({
  summary: 'Create the first admin, and sign them in',
  role: 'anyone',
  body: setupSchema,
  response: z.object({ user: userSchema }),
  status: 201,
  handler: async ({ body, event }) => {
    await completeSetup(body)
    const { user, secret } = await signIn(body, clientAddress(event))
    writeSessionCookie(event, secret)
    return { user }
  },
})
