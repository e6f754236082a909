import { retry, withTimeout } from 'es-toolkit'
import { codeOf } from '../errors'

/** No attempt starts later than this after the first. */
const RETRY_WINDOW_MS = 6000
const FIRST_PAUSE_MS = 100
const LONGEST_PAUSE_MS = 1500
const PASSING_FAULT =
  /^(EAGAIN|EBUSY|EINTR|EIO|EMFILE|ENFILE|ESTALE|ECONN\w+|EPIPE|ETIMEDOUT|EAI_AGAIN|E(HOST|NET)UNREACH|HTTP_(408|429|5\d\d))$/

/** Runs one call to storage, within a time limit, and again after a fault that may pass. Each can safely be repeated. */
export function withAttempts<T>(limitMs: number, operation: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + RETRY_WINDOW_MS
  return retry(() => withTimeout(operation, limitMs), {
    delay: (attempt) => Math.min(FIRST_PAUSE_MS * 2 ** attempt, LONGEST_PAUSE_MS) * (0.5 + Math.random() / 2),
    shouldRetry: (error) => Date.now() < deadline && PASSING_FAULT.test(codeOf(error) ?? ''),
  })
}
