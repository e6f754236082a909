import { deleteCookie, getCookie, getRequestProtocol, setCookie, type H3Event } from 'h3'
import { SESSION_SECONDS } from '#server/features/plant/accounts/sessions'
import { settings } from '#server/platform/settings'

const NAME = 'millwright_session'

export function cookieOptions(event: H3Event): Parameters<typeof setCookie>[3] {
  // A secure cookie would never come back over the plain HTTP of a plant network.
  return {
    httpOnly: true,
    sameSite: 'lax',
    secure: getRequestProtocol(event) === 'https',
    path: settings().basePath,
  }
}

export function readSessionCookie(event: H3Event): string | undefined {
  return getCookie(event, NAME)
}

export function writeSessionCookie(event: H3Event, secret: string): void {
  setCookie(event, NAME, secret, { ...cookieOptions(event), maxAge: SESSION_SECONDS })
}

export function clearSessionCookie(event: H3Event): void {
  deleteCookie(event, NAME, cookieOptions(event))
}
