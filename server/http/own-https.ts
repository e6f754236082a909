import { TLSSocket } from 'node:tls'
import { getRequestHeader, getRequestHost, getRequestProtocol, type H3Event } from 'h3'
import { httpsState } from '#server/features/operations/https/https-state'
import { settings } from '#server/platform/settings'

/** A host and a port, with nothing that could break out of a header or an attribute. */
const SOUND_HOST = /^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/i

/** Whether the browser speaks TLS to Millwright itself, on the port that answers plain HTTP too, and not to a proxy. */
export function isOwnHttps(event: H3Event): boolean {
  return event.node.req.socket instanceof TLSSocket && !getRequestHeader(event, 'x-forwarded-proto')
}

function requestOrigin(event: H3Event): string {
  const host = getRequestHost(event, { xForwardedHost: true })
  const origin = `${getRequestProtocol(event)}://${host}`
  return SOUND_HOST.test(host) && URL.canParse(origin) ? origin : 'http://localhost'
}

/**
 * Where a device reaches this server by a protocol. Both share a port, so even 80 or 443 is spelled out for the other.
 * A public address is used as it is, and so can name another port for HTTPS.
 */
export function ownOrigin(event: H3Event, protocol: 'http' | 'https'): string {
  const { publicOrigin } = settings()
  if (publicOrigin?.startsWith(`${protocol}:`)) return publicOrigin
  const url = new URL(requestOrigin(event))
  const port = url.port || (url.protocol === 'https:' ? 443 : 80)
  return new URL(`${protocol}://${url.hostname}:${port}`).origin
}

/** Where a page that was asked for over plain HTTP can be had over HTTPS, if it can. */
export function offeredOrigin(event: H3Event): string | undefined {
  return httpsState() && getRequestProtocol(event) === 'http' ? ownOrigin(event, 'https') : undefined
}
