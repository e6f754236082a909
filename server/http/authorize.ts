import { getRequestHeader, getRequestHost, type H3Event } from 'h3'
import type { Role } from '#shared/roles'
import type { User } from '#shared/schemas/accounts'
import { actorOf, assertRole, type Actor } from '#server/features/records/access/actor'
import { userOfSession } from '#server/features/plant/accounts/sessions'
import { userOfToken } from '#server/features/plant/accounts/tokens'
import { refusal } from '#server/platform/errors'
import { languageOf } from './language'
import { readSessionCookies } from './session-cookie'

export type RouteRole = Role | 'anyone'

/** Authenticates a request and checks its role. Every route goes through here. */
export async function authorize(
  event: H3Event,
  role: RouteRole,
): Promise<{ actor: Actor; user: User | undefined }> {
  if (isCrossSiteWrite(event)) throw refusal('forbidden', 'crossSite')
  const user = await identify(event)
  event.context.userId = user?.id
  const language = languageOf(event)
  const actor: Actor = user ? actorOf(user, language) : { id: null, role: 'viewer', siteIds: [], language }

  if (role !== 'anyone') {
    if (!user) throw refusal('unauthenticated', 'signInRequired')
    assertRole(actor, role)
  }
  return { actor, user }
}

function bearerToken(event: H3Event): string | undefined {
  return getRequestHeader(event, 'authorization')?.match(/^Bearer +(\S+)$/i)?.[1]
}

async function identify(event: H3Event): Promise<User | undefined> {
  const token = bearerToken(event)
  if (token) return userOfToken(token)
  for (const secret of readSessionCookies(event)) {
    const user = await userOfSession(secret)
    if (user) return user
  }
  return undefined
}

/** Browsers say where a request comes from: by `Sec-Fetch-Site` over HTTPS, and by `Origin` alone over plain HTTP. */
function isCrossSiteWrite(event: H3Event): boolean {
  if (['GET', 'HEAD', 'OPTIONS'].includes(event.method) || bearerToken(event)) return false
  const site = getRequestHeader(event, 'sec-fetch-site')
  if (site) return site !== 'same-origin' && site !== 'none'
  const origin = getRequestHeader(event, 'origin')
  return origin !== undefined && URL.parse(origin)?.host !== getRequestHost(event, { xForwardedHost: true })
}
