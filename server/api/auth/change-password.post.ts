import { changePasswordSchema } from '#shared/schemas/accounts'
import { changeOwnPassword } from '#server/features/plant/accounts/change-password'
import { clientAddress } from '#server/http/client-address'
import { defineRoute } from '#server/http/define-route'
import { writeSessionCookie } from '#server/http/session-cookie'

export default defineRoute({
  summary: 'Change your own password, and end your other sign-ins',
  role: 'viewer',
  body: changePasswordSchema,
  handler: async ({ actor, body, event }) => {
    const { secret } = await changeOwnPassword(actor, body, clientAddress(event))
    writeSessionCookie(event, secret)
  },
})
