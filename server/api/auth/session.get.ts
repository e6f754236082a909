import { sessionSchema } from '#shared/schemas/accounts'
import { findMailServer } from '#server/features/outreach/mail/mail-server'
import { needsSetup } from '#server/features/plant/accounts/first-admin'
import { readPlant } from '#server/features/plant/settings/plant-settings'
import { defineRoute } from '#server/http/define-route'
import { settings } from '#server/platform/settings'

export default defineRoute({
  summary: 'Tell who is signed in',
  role: 'anyone',
  response: sessionSchema,
  handler: async ({ user }) => ({
    user: user ?? null,
    needsSetup: !user && (await needsSetup()),
    maxUploadBytes: settings().maxUploadBytes,
    hasOpenId: settings().oidc !== undefined,
    sendsMail: (await findMailServer()) !== undefined,
    currency: user ? (await readPlant()).currency : null,
  }),
})
