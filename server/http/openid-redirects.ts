import { deleteCookie, getCookie, getRequestURL, sendRedirect, setCookie, type H3Event } from 'h3'
import { isLocalPath } from '#shared/paths'
import {
  beginOpenIdSignIn,
  completeOpenIdSignIn,
  pendingSignInSchema,
} from '#server/features/plant/accounts/openid'
import { AppError } from '#server/platform/errors'
import { logFailure } from '#server/platform/log'
import { settings } from '#server/platform/settings'
import { appUrl } from './app-url'
import { cookieOptions, writeSessionCookie } from './session-cookie'

const COOKIE = 'millwright_openid'
const SECONDS_TO_SIGN_IN = 600

const callbackUrl = (event: H3Event): string => `${appUrl(event)}api/auth/oidc/callback`

/** These requests are page navigations, so a failure redirects to the sign-in page and gives no JSON error. */
async function redirecting(event: H3Event, step: () => Promise<string>): Promise<void> {
  const target = await step().catch((error: unknown) => {
    if (error instanceof AppError) throw error
    logFailure('Signing in with OpenID Connect failed.', error)
    return `${settings().basePath}sign-in?failure=provider`
  })
  await sendRedirect(event, target)
}

export function leaveForProvider(event: H3Event, next: string): Promise<void> {
  return redirecting(event, async () => {
    const { url, pending } = await beginOpenIdSignIn(callbackUrl(event), isLocalPath(next) ? next : '/')
    const options = { ...cookieOptions(event), maxAge: SECONDS_TO_SIGN_IN }
    // The public address may be plain though this device uses HTTPS, and a secure cookie would not come back there.
    if (callbackUrl(event).startsWith('http:')) options.secure = false
    setCookie(event, COOKIE, JSON.stringify(pending), options)
    return url
  })
}

export function returnFromProvider(event: H3Event): Promise<void> {
  return redirecting(event, async () => {
    const pending = pendingSignInSchema.parse(JSON.parse(getCookie(event, COOKIE) ?? '{}'))
    deleteCookie(event, COOKIE, cookieOptions(event))
    const session = await completeOpenIdSignIn(
      new URL(callbackUrl(event) + getRequestURL(event).search),
      pending,
    )
    if (!session) return `${settings().basePath}sign-in?failure=account`
    writeSessionCookie(event, session.secret)
    return settings().basePath + (isLocalPath(pending.next) ? pending.next.slice(1) : '')
  })
}
