import { hash } from 'node:crypto'
import { getRequestProtocol, setResponseHeader, setResponseHeaders } from 'h3'
import { defineNitroPlugin } from 'nitropack/runtime'
import { HTTPS_ORIGIN_META } from '#shared/https-origin'
import { isOwnHttps, offeredOrigin } from '#server/http/own-https'

const HEADERS = {
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'SAMEORIGIN',
  'referrer-policy': 'same-origin',
  'permissions-policy': 'geolocation=(), microphone=(), payment=(), usb=()',
  'content-security-policy': "default-src 'none'; frame-ancestors 'self'",
}

/** Scripts come from the app, or are Nuxt's own inline ones, by their hash. Nuxt UI needs inline styles. */
function policyOf(page: string, httpsOrigin: string | undefined): string {
  const inline = [
    ...page.matchAll(/<script(?![^>]*\b(?:src=|type="application\/json"))[^>]*>(.*?)<\/script>/gs),
  ]
  const hashes = inline.map(([, script = '']) => `'sha256-${hash('sha256', script, 'base64')}'`)
  return [
    "default-src 'self'",
    `script-src 'self' ${hashes.join(' ')}`,
    // A plain page tries HTTPS, to learn whether this device trusts it.
    ...(httpsOrigin ? [`connect-src 'self' ${httpsOrigin}`] : []),
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'self'",
  ].join('; ')
}

export default defineNitroPlugin((nitro) => {
  nitro.hooks.hook('request', (event) => {
    setResponseHeaders(event, HEADERS)
    // A worker obeys the policy of its own file. That of pdf.js fetches ranges and decodes scans in WebAssembly.
    if (event.path.includes('/_nuxt/') || event.path.endsWith('/sw.js'))
      setResponseHeader(
        event,
        'content-security-policy',
        "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'",
      )
    // With Millwright's own HTTPS, this would shut a device out of the trust page, and of its unsent work on plain HTTP.
    if (getRequestProtocol(event) === 'https' && !isOwnHttps(event))
      setResponseHeader(event, 'strict-transport-security', 'max-age=15552000')
  })

  nitro.hooks.hook('render:html', ({ head }, { event }) => {
    const origin = offeredOrigin(event)
    if (origin) head.push(`<meta name="${HTTPS_ORIGIN_META}" content="${origin}">`)
  })

  nitro.hooks.hook('render:response', (response, { event }) => {
    // The development server injects scripts of its own.
    if (import.meta.dev) event.node.res.removeHeader('content-security-policy')
    else
      response.headers = {
        ...response.headers,
        'content-security-policy': policyOf(String(response.body), offeredOrigin(event)),
        'cache-control': 'no-cache',
      }
    // Nuxt sets it in both places.
    event.node.res.removeHeader('x-powered-by')
    delete response.headers?.['x-powered-by']
  })
})
