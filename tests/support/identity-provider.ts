import { once } from 'node:events'
import { createServer } from 'node:http'
import Provider from 'oidc-provider'

const CLIENT_ID = 'millwright-1.plant'

/**
 * A real OpenID provider on loopback. It signs in whoever `account` names, with no page of its own.
 * `intercept` sees each request first, and tells whether it has answered it.
 */
export async function startIdentityProvider(callbackUrl, { intercept, ...configuration } = {}) {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const issuer = `http://127.0.0.1:${server.address().port}`
  const provider = new Provider(issuer, {
    clients: [{ client_id: CLIENT_ID, client_secret: 'a shared secret', redirect_uris: [callbackUrl] }],
    claims: { email: ['email', 'email_verified'], profile: ['name', 'upn', 'preferred_username'] },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...identity.account }) }),
    ...configuration,
  })
  const answer = provider.callback()

  server.on('request', async (request, response) => {
    if (intercept?.(request, response)) return
    if (!request.url.startsWith('/interaction/')) return answer(request, response)
    const accountId = identity.account.sub ?? identity.account.email
    const grant = new provider.Grant({ accountId, clientId: CLIENT_ID })
    grant.addOIDCScope('openid email profile')
    const result = { login: { accountId }, consent: { grantId: await grant.save() } }
    await provider.interactionFinished(request, response, result)
  })

  const identity = {
    account: undefined,
    settings: {
      MILLWRIGHT_OIDC_ISSUER: issuer,
      MILLWRIGHT_OIDC_CLIENT_ID: CLIENT_ID,
      MILLWRIGHT_OIDC_CLIENT_SECRET: 'a shared secret',
    },
    stop: () => void server.close().closeAllConnections(),
  }
  return identity
}
