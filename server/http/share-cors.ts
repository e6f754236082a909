import { appendResponseHeader, getRequestHeader, setResponseHeaders, type H3Event } from 'h3'
import { settings } from '#server/platform/settings'

/** Lets the pages of the configured origins read a shared file. No other route is open to other origins. */
export function allowShareOrigins(event: H3Event): void {
  const { shareOrigins } = settings()
  const origin = getRequestHeader(event, 'origin')
  appendResponseHeader(event, 'vary', 'Origin')
  if (!origin || !(shareOrigins.includes('*') || shareOrigins.includes(origin))) return
  setResponseHeaders(event, {
    'access-control-allow-origin': origin,
    'access-control-allow-methods': 'GET, HEAD',
    'access-control-allow-headers': 'Range, If-Range, If-None-Match',
    'access-control-expose-headers': 'Accept-Ranges, Content-Disposition, Content-Range, ETag',
  })
}
