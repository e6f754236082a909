import { joinURL } from 'ufo'
import { recall } from '~/offline/device-user'
import { wipeHeld } from '~/offline/held/held-db'
import { countAllUnsent, workDb } from '~/offline/queue/queue-db'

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

/** The browser keeps each origin's storage apart, so a move would strand what is unsent or still being typed. */
async function hasBusinessHere(): Promise<boolean> {
  return (
    recall()?.owesSignOut === true || (await countAllUnsent()) + (await (await workDb()).count('drafts')) > 0
  )
}

/**
 * Opens this same page over HTTPS if the device trusts it, and then never resolves, so that the app does not start on a
 * page that is being left.
 */
export async function moveToHttps(origin: string, basePath: string): Promise<void> {
  if ((await hasBusinessHere().catch(() => false)) || !(await trustsHttps(origin, basePath))) return
  await wipeHeld()
  location.replace(origin + location.pathname + location.search + location.hash)
  await new Promise(() => undefined)
}
