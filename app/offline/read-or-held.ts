import { debounce } from 'es-toolkit'
import { isOnline, isUnreachable, reachServer, unlessOffline } from './connection'
import { namesLocalId } from './queue/queue-state'

export interface Age {
  /** The server said so at this time, by the device's clock. */
  readAt: number
  isHeld: boolean
}

const ages = new WeakMap<object, Age>()

export function ageOf(answer: unknown): Age | undefined {
  return answer instanceof Object ? ages.get(answer) : undefined
}

/** The ages of the answers that are on screen. */
export const agesOnScreen = shallowReactive(new Set<() => Age | undefined>())

/** A screen makes many reads at once. One question to the server serves them all. */
const askSoon = debounce(() => void reachServer(), 500)

async function fromDevice<T>(path: string, query: Query, failure: unknown): Promise<T> {
  const held = await import('./held/answer-from-device')
    .then(({ answerFromDevice }) => answerFromDevice(path, query))
    .catch(() => undefined)
  if (!held) throw failure
  ages.set(held.answer, { readAt: held.readAt, isHeld: true })
  // The device answers each path as the server's route does.
  return held.answer as T
}

/** Reads from the server or, when it is away, from what the device holds. */
export async function readOrHeld<T>(path: string, query: Query, read: () => Promise<T>): Promise<T> {
  if (!isOnline.value) askSoon()
  if (!isOnline.value || namesLocalId([path, query])) return fromDevice(path, query, errorOfAnswer(undefined))
  const readAt = Date.now()
  try {
    const answer = await unlessOffline(read())
    if (answer instanceof Object) ages.set(answer, { readAt, isHeld: false })
    return answer
  } catch (error) {
    if (!isUnreachable(error)) throw error
    if (isOnline.value) await reachServer()
    return fromDevice(path, query, error)
  }
}
