import { z } from 'zod'
import { signInSchema, userSchema } from '#shared/schemas/accounts'
import { signIn } from '#server/features/plant/accounts/sessions'
import { clientAddress } from '#server/http/client-address'
import { defineRoute } from '#server/http/define-route'
import { writeSessionCookie } from '#server/http/session-cookie'

export default defineRoute({
  summary: 'Sign in, and set the session cookie',
  role: 'anyone',
  body: signInSchema,
  response: z.object({ user: userSchema }),
  handler: async ({ body, event }) => {
    const { user, secret } = await signIn(body, clientAddress(event))
    writeSessionCookie(event, secret)
    return { user }
  },
})
