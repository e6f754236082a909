import { once } from 'es-toolkit'
import { getRequestHeader, type H3Event } from 'h3'
import { log } from '#server/platform/log'
import { isIn } from '#server/platform/networks'
import { settings } from '#server/platform/settings'

const warnOfProxy = once((peer: string) =>
  log('warn', 'A request came through a proxy that is not trusted. Name it in MILLWRIGHT_TRUSTED_PROXIES.', {
    peer,
  }),
)

/** The nearest address that is not a trusted proxy's. Those further along `X-Forwarded-For` may be made up. */
export function clientAddress(event: H3Event): string {
  const { trustedProxies } = settings()
  const forwarded = getRequestHeader(event, 'x-forwarded-for')?.split(',') ?? []
  let address = event.node.req.socket.remoteAddress ?? ''
  if (!trustedProxies && forwarded.length > 0) warnOfProxy(address)
  while (trustedProxies && isIn(trustedProxies, address) && forwarded.length > 0)
    // Some proxies add the client's port, which differs on each connection.
    address = (forwarded.pop() ?? '').trim().replace(/^\[(.+)\](:\d+)?$|^([\d.]+):\d+$/, '$1$3')
  return address
}
