import { getRequestHost, getRequestProtocol, type H3Event } from 'h3'
import { settings } from '#server/platform/settings'

/** The address that users reach Millwright at, ending with a slash. */
export function appUrl(event: H3Event): string {
  const { publicOrigin, basePath } = settings()
  return (
    (publicOrigin ?? `${getRequestProtocol(event)}://${getRequestHost(event, { xForwardedHost: true })}`) +
    basePath
  )
}
