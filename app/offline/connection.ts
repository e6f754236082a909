import { ofetch } from 'ofetch'
import type { Session } from '#shared/schemas/accounts'

// Whether the server answers. The browser's own idea of being online says nothing about a plant's server.

/** A request that is silent for this long makes the app ask whether the server is there at all. */
const DOUBT_AFTER_MS = 1500
const PROBE_TIMEOUT_MS = 3000
/** While the server is away, a slow link gets longer to answer. */
const PATIENT_TIMEOUT_MS = 10_000
const PROBE_EVERY_MS = 5000

export const isOnline = ref(true)

let probe: Promise<Session | undefined> | undefined
let nextProbe: ReturnType<typeof setTimeout> | undefined

/** Asks the server who is signed in, and sets `isOnline`. It gives nothing if the server is away, and then keeps asking. */
export function reachServer(): Promise<Session | undefined> {
  const timeout = isOnline.value ? PROBE_TIMEOUT_MS : PATIENT_TIMEOUT_MS
  return (probe ??= ofetch<Session | string>(apiUrl('auth/session'), { retry: false, timeout })
    .then(
      // The sign-in page of a guest network answers too, with text.
      (answer) => (typeof answer === 'object' ? answer : undefined),
      () => undefined,
    )
    .then((session) => {
      probe = undefined
      isOnline.value = session !== undefined
      clearTimeout(nextProbe)
      if (!session) nextProbe = setTimeout(reachServer, PROBE_EVERY_MS)
      return session
    }))
}

export function isUnreachable(error: unknown): boolean {
  return error instanceof ApiError && ['network', 'unavailable'].includes(error.body.code)
}

/** Waits for a request, but fails as soon as the server is found to be away. A weak signal can leave one hanging for minutes. */
export async function unlessOffline<T>(request: Promise<T>): Promise<T> {
  const doubt = setInterval(reachServer, DOUBT_AFTER_MS)
  // A scope of its own, so that the watcher outlives a component that began the request.
  const scope = effectScope(true)
  const lost = new Promise<never>((_, reject) =>
    scope.run(() => watch(isOnline, (is) => is || reject(errorOfAnswer(undefined)))),
  )
  try {
    return await Promise.race([request, lost])
  } finally {
    clearInterval(doubt)
    scope.stop()
  }
}
