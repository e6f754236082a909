import { getRequestHost, getRequestProtocol, type H3Event } from 'h3'
import { httpsState } from '#server/features/operations/https/https-state'
import { settings } from '#server/platform/settings'
import { isOwnHttps, ownOrigin } from './own-https'

/** The address that users reach Millwright at, ending with a slash. */
export function appUrl(event: H3Event): string {
  const { publicOrigin, basePath } = settings()
  return (
    (publicOrigin ?? `${getRequestProtocol(event)}://${getRequestHost(event, { xForwardedHost: true })}`) +
    basePath
  )
}

/**
 * As `appUrl`, for what any device may open, such as a label. One that does not trust Millwright's own authority would
 * get only a warning from HTTPS, while one that does moves there by itself.
 */
export function appUrlForAnyDevice(event: H3Event): string {
  const { publicOrigin, basePath } = settings()
  const needsTrust = !publicOrigin && isOwnHttps(event) && httpsState()?.authority
  return needsTrust ? ownOrigin(event, 'http') + basePath : appUrl(event)
}
