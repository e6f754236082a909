import { setTimeout as sleep } from 'node:timers/promises'
import { beforeClosingDatabase, inBackground } from './database/client'
import { logFailure } from './log'

const IDLE_MS = 1000
const AFTER_FAILURE_MS = 5000
const LONGEST_STOP_MS = 3000

/**
 * Runs `step` until the database closes: again at once if it found work, and otherwise after a second. It is for work
 * that waits in a table of its own, and that the step claims there, so that any number of servers can poll.
 */
export function poll(name: string, step: () => Promise<boolean>): void {
  const stop = new AbortController()
  const pause = (ms: number): Promise<void> =>
    sleep(ms, undefined, { ref: false, signal: stop.signal }).catch(() => undefined)

  const ended = inBackground(async () => {
    let isFailing = false
    while (!stop.signal.aborted) {
      try {
        const foundWork = await step()
        isFailing = false
        if (!foundWork) await pause(IDLE_MS)
      } catch (error) {
        if (!isFailing && !stop.signal.aborted) logFailure(`The job ${name} failed.`, error)
        isFailing = true
        await pause(AFTER_FAILURE_MS)
      }
    }
  })
  beforeClosingDatabase(async () => {
    stop.abort()
    await Promise.race([ended, sleep(LONGEST_STOP_MS, undefined, { ref: false })])
  })
}
