import {
  addRoute,
  cleanupOutdatedCaches,
  matchPrecache,
  precache,
  type PrecacheEntry,
} from 'workbox-precaching'
import { createPartialResponse } from 'workbox-range-requests'
import { NavigationRoute, registerRoute } from 'workbox-routing'
import { storageName } from './storage-name'

// It holds the app and the kept files. Data is the page's business, so that the queue also works over plain HTTP, where
// there is no service worker. Every address here is relative, so that it works under any path.

declare const self: ServiceWorkerGlobalScope
/** Both are given by `modules/service-worker.ts`. */
declare const APP_FILES: PrecacheEntry[]
declare const BUILD_ID: string

const SHELL = './'
/** How long a weak signal may keep the user from what the device holds. */
const PATIENCE_MS = { page: 700, file: 2000 }
const basePath = new URL(self.registration.scope).pathname

/** The server's answer if it comes in time and is no gateway's error, and else the held one. */
async function freshOr(held: Response | undefined, request: Request, patienceMs: number): Promise<Response> {
  if (!held) return fetch(request)
  const fresh = fetch(request).then(
    (response) => (response.status >= 500 ? held : response),
    () => held,
  )
  return Promise.race([fresh, new Promise<Response>((resolve) => setTimeout(resolve, patienceMs, held))])
}

registerRoute(
  new NavigationRoute(async ({ request }) => freshOr(await matchPrecache(SHELL), request, PATIENCE_MS.page), {
    denylist: [new RegExp(`^.{${basePath.length}}api/`)],
  }),
)

registerRoute(
  ({ url, request }) =>
    request.cache !== 'no-store' &&
    /\/api\/documents\/[^/]+\/(file|preview|pages|thumbnail)$/.test(url.pathname),
  async ({ request }) => {
    const whole = await caches.match(request.url, { cacheName: storageName('files', basePath) })
    const held = whole && request.headers.has('range') ? await createPartialResponse(request, whole) : whole
    return freshOr(held, request, PATIENCE_MS.file)
  },
)

precache([{ url: SHELL, revision: BUILD_ID }, ...APP_FILES])
addRoute()
cleanupOutdatedCaches()

// A page of an older release needs its own files. So a new worker takes over only when a page of its release asks.
self.addEventListener('message', ({ data }) => void (data === BUILD_ID && self.skipWaiting()))
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()))
