import { eq } from 'drizzle-orm'
import * as openid from 'openid-client'
import { z } from 'zod'
import { firstAdminSchema } from '#shared/schemas/accounts'
import { SYSTEM } from '#server/features/access/actor'
import { db } from '#server/platform/database/client'
import { users } from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'
import { settings } from '#server/platform/settings'
import { newSecret } from './bearer-secrets'
import { createUser } from './save-users'
import { openSession, type NewSession } from './sessions'

/** What the browser keeps, in a cookie, while it is away at the provider. */
export const pendingSignInSchema = z.object({
  state: z.string(),
  nonce: z.string(),
  verifier: z.string(),
  next: z.string(),
})
export type PendingSignIn = z.infer<typeof pendingSignInSchema>

function provider(): Promise<openid.Configuration> {
  const { oidc } = settings()
  if (!oidc) throw refusal('not_found', 'unknownRoute')
  const issuer = new URL(oidc.issuer)
  const execute = issuer.protocol === 'http:' ? [openid.allowInsecureRequests] : []
  return openid.discovery(issuer, oidc.clientId, undefined, openid.ClientSecretBasic(oidc.clientSecret), {
    execute,
    timeout: 10,
  })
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

/** The provider says who it is, by e-mail address. Role and sites stay Millwright's own. */
export async function completeOpenIdSignIn(
  currentUrl: URL,
  { state, nonce, verifier }: PendingSignIn,
): Promise<NewSession | undefined> {
  const config = await provider()
  const tokens = await openid.authorizationCodeGrant(config, currentUrl, {
    expectedState: state,
    expectedNonce: nonce,
    pkceCodeVerifier: verifier,
  })
  const given = tokens.claims()
  const claims = given?.email
    ? given
    : await openid.fetchUserInfo(config, tokens.access_token, given?.sub ?? '')
  const person = firstAdminSchema
    .omit({ password: true })
    .safeParse({ email: claims.email, name: claims.name || claims.email })
  if (!person.success || String(claims.email_verified) === 'false') return undefined

  const [known] = await db().select().from(users).where(eq(users.email, person.data.email))
  if (known) return known.active ? openSession(known.id) : undefined
  const role = settings().oidc?.newUserRole
  // Until an admin exists, a first user from outside would close the set-up link.
  if (!role || (await db().$count(users)) === 0) return undefined
  return openSession((await createUser(SYSTEM, { ...person.data, role, password: newSecret() })).id)
}
