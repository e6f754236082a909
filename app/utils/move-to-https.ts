import { joinURL } from 'ufo'

/** A refusal comes at once. This limit is for a network that drops the attempt, since the start waits for it. */
const PATIENCE_MS = 5000

/** Whether this device accepts the certificate at this origin. A request fails if not, though it cannot tell why. */
export function trustsHttps(origin: string, basePath: string): Promise<boolean> {
  return fetch(joinURL(origin, basePath, 'favicon.svg'), {
    mode: 'no-cors',
    cache: 'no-store',
    credentials: 'omit',
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).then(
    () => true,
    () => false,
  )
}

/**
 * Opens this same page over HTTPS if the device trusts it, and then never resolves, so that the app does not start on a
 * page that is being left. The browser keeps each origin's storage apart: call it only when nothing here is unsent.
 */
export async function moveToHttps(origin: string, basePath: string): Promise<void> {
  if (!(await trustsHttps(origin, basePath))) return
  location.replace(origin + location.pathname + location.search + location.hash)
  await new Promise(() => undefined)
}
