import { HTTPS_ORIGIN_META } from '#shared/https-origin'

/** Where the server offers HTTPS, if this page came over plain HTTP. The page itself says so, which saves a request. */
export function offeredHttpsOrigin(): string | undefined {
  return document.querySelector<HTMLMetaElement>(`meta[name="${HTTPS_ORIGIN_META}"]`)?.content
}
