import * as openid from 'openid-client'
import { z } from 'zod'
import { refusal } from '#server/platform/errors'
import { log, logFailure } from '#server/platform/log'
import { settings, type Settings } from '#server/platform/settings'
import { userOfClaims } from './openid-users'
import { openSession, type NewSession } from './sessions'

/** What the browser keeps, in a cookie, while it is away at the provider. */
export const pendingSignInSchema = z.object({
  state: z.string(),
  nonce: z.string(),
  verifier: z.string(),
  next: z.string(),
})
export type PendingSignIn = z.infer<typeof pendingSignInSchema>

function providerSettings(): NonNullable<Settings['oidc']> {
  const { oidc } = settings()
  if (!oidc) throw refusal('not_found', 'unknownRoute')
  return oidc
}

/** With `preferPost`, the secret goes in the body where the provider offers that, since some misread it in a header. */
function provider(preferPost: boolean = true): Promise<openid.Configuration> {
  const { issuer, clientId, clientSecret } = providerSettings()
  const authenticate: openid.ClientAuth = (server, ...request) => {
    const byPost = preferPost && server.token_endpoint_auth_methods_supported?.includes('client_secret_post')
    return (byPost ? openid.ClientSecretPost : openid.ClientSecretBasic)(clientSecret)(server, ...request)
  }
  const execute = issuer.startsWith('http:') ? [openid.allowInsecureRequests] : []
  return openid.discovery(new URL(issuer), clientId, undefined, authenticate, { execute, timeout: 10 })
}

function refusesClient(error: unknown): boolean {
  return (
    error instanceof openid.WWWAuthenticateChallengeError ||
    (error instanceof openid.ResponseBodyError && /^(invalid|unauthorized)_client$/.test(error.error))
  )
}

export async function beginOpenIdSignIn(
  callbackUrl: string,
  next: string,
): Promise<{ url: string; pending: PendingSignIn }> {
  const pending = {
    state: openid.randomState(),
    nonce: openid.randomNonce(),
    verifier: openid.randomPKCECodeVerifier(),
    next,
  }
  const url = openid.buildAuthorizationUrl(await provider(), {
    redirect_uri: callbackUrl,
    scope: 'openid email profile',
    state: pending.state,
    nonce: pending.nonce,
    code_challenge: await openid.calculatePKCECodeChallenge(pending.verifier),
    code_challenge_method: 'S256',
  })
  return { url: url.href, pending }
}

/** The provider only identifies the user. Their role and sites come from Millwright. */
export async function completeOpenIdSignIn(
  currentUrl: URL,
  { state, nonce, verifier }: PendingSignIn,
): Promise<NewSession | undefined> {
  const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier }
  const config = await provider()
  const tokens = await openid
    .authorizationCodeGrant(config, currentUrl, checks)
    .catch(async (error: unknown) => {
      // A provider may advertise both methods but accept only the header from this client, so that is tried next.
      if (!refusesClient(error)) throw error
      return openid.authorizationCodeGrant(await provider(false), currentUrl, checks)
    })
  const token = tokens.claims()
  if (!token) throw new Error('The provider sent no ID token')

  const { emailClaim } = providerSettings()
  const more = token[emailClaim]
    ? {}
    : await openid.fetchUserInfo(config, tokens.access_token, token.sub).catch((error: unknown) => {
        logFailure('The OpenID provider gave no user info.', error)
        return {}
      })
  const outcome = await userOfClaims({ ...token, ...more }, providerSettings())
  if ('userId' in outcome) return openSession(outcome.userId)
  log('warn', 'A sign-in through OpenID Connect was refused.', { reason: outcome.reason, subject: token.sub })
  return undefined
}
