import { deleteCookie, getCookie, getRequestProtocol, setCookie, type H3Event } from 'h3'
import { SESSION_SECONDS } from '#server/features/plant/accounts/sessions'
import { settings } from '#server/platform/settings'
import { isOwnHttps } from './own-https'

const NAME = 'millwright_session'
/**
 * Plain HTTP shares the host with Millwright's own HTTPS, and a browser lets no plain page replace a secure cookie.
 * Under one name, a sign-in over HTTPS would make every later one over plain HTTP fail.
 */
const OWN_HTTPS_NAME = `__Secure-${NAME}`

export function cookieOptions(event: H3Event): Parameters<typeof setCookie>[3] {
  // A secure cookie would never come back over the plain HTTP of a plant network.
  return {
    httpOnly: true,
    sameSite: 'lax',
    secure: getRequestProtocol(event) === 'https',
    path: settings().basePath,
  }
}

/** A sign-in made over plain HTTP counts over HTTPS too, so that a device which moves there stays signed in. */
export function readSessionCookies(event: H3Event): string[] {
  return [OWN_HTTPS_NAME, NAME].flatMap((name) => getCookie(event, name) || [])
}

export function writeSessionCookie(event: H3Event, secret: string): void {
  setCookie(event, isOwnHttps(event) ? OWN_HTTPS_NAME : NAME, secret, {
    ...cookieOptions(event),
    maxAge: SESSION_SECONDS,
  })
}

export function clearSessionCookie(event: H3Event): void {
  deleteCookie(event, NAME, cookieOptions(event))
  if (isOwnHttps(event)) deleteCookie(event, OWN_HTTPS_NAME, cookieOptions(event))
}
