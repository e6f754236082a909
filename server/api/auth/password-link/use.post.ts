import { z } from 'zod'
import { userSchema } from '#shared/schemas/accounts'
import { choosePasswordSchema } from '#shared/schemas/password-links'
import { choosePassword } from '#server/features/outreach/invitations/password-links'
import { defineRoute } from '#server/http/define-route'
import { writeSessionCookie } from '#server/http/session-cookie'

export default defineRoute({
  summary: 'Choose a password with a one-time link, and sign in',
  role: 'anyone',
  body: choosePasswordSchema,
  response: z.object({ user: userSchema }),
  secret: true,
  handler: async ({ body, event }) => {
    const { user, secret } = await choosePassword(body)
    writeSessionCookie(event, secret)
    return { user }
  },
})
