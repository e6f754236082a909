import { QUEUE_HEADERS } from '#shared/offline/queue-headers'
import { isOnline, reachServer } from '../connection'
import { forgetOldWrites, loadQueue, readQueueId, updateWrites } from './queue-db'
import { attended, isStuck, progress, unsent, withRealIds } from './queue-state'
import type { QueuedWrite } from './queued-write'

// Writes go one at a time, and the next only once the last has its answer. So they arrive in order, and only one is ever
// in doubt. It is sent again under the same key, and the server carries it out once. Two tabs may both send it, for the
// same reason.

const PAUSE_MS = { first: 250, longest: 30_000 }
/** A connection can die without a word. A write that makes no progress for this long is started again. */
const STALL_MS = 30_000
/** A write that makes the server fail this often must not hold up the others. */
const MOST_CRASHES = 3

/** Why the first write has not gone, while it is being tried again. */
export const hindrance = shallowRef<ApiError>()

let running: Promise<void> | undefined
let isAskedAgain = false
let retry: ReturnType<typeof setTimeout> | undefined
let failures = 0

/** Sends what waits, unless that is already going on. */
export function sendQueue(): void {
  clearTimeout(retry)
  isAskedAgain = running !== undefined
  running ??= sendAll()
    .catch(tryLater)
    .finally(() => {
      running = undefined
      if (isAskedAgain) sendQueue()
    })
}

function tryLater(error: unknown): void {
  hindrance.value = error instanceof ApiError ? error : errorOfAnswer(undefined)
  retry = setTimeout(sendQueue, Math.min(PAUSE_MS.first * 2 ** failures++, PAUSE_MS.longest))
  void reachServer()
}

async function sendAll(): Promise<void> {
  let isScreenStale = false
  try {
    await loadQueue()
    for (let write; isOnline.value && (write = unsent.value.find((one) => !isStuck(one)));) {
      const isAttended = attended.has(write.key)
      const outcome = await attempt(write)
      await updateWrites([write], () => outcome)
      hindrance.value = undefined
      failures = 0
      isScreenStale ||= !isAttended || !attended.has(write.key)
    }
    // The write that was hindered may have been discarded.
    hindrance.value = undefined
    if (unsent.value.length === 0) await forgetOldWrites()
  } finally {
    if (isScreenStale) void reloadQueries()
  }
}

/** What the server made of a write. It throws if that is not known, or if the write may pass later. */
async function attempt(write: QueuedWrite): Promise<Partial<QueuedWrite>> {
  try {
    const { id } = await sendWrite(write, await readQueueId())
    return { sentAt: Date.now(), realId: id, upload: undefined, text: '' }
  } catch (error) {
    if (!(error instanceof ApiError) || mayPass(error)) throw error
    return { refusal: error.body }
  }
}

function mayPass({ body: { code, statusCode } }: ApiError): boolean {
  if (code === 'unexpected') return failures + 1 < MOST_CRASHES
  if (code === 'network') return statusCode !== 413
  return ['unauthenticated', 'busy', 'too_many_requests', 'unavailable'].includes(code)
}

export async function sendWrite(
  write: Omit<QueuedWrite, 'position'>,
  queueId: string,
): Promise<{ id: string }> {
  const { key, method, upload } = write
  const headers = {
    ...apiHeaders(),
    'idempotency-key': key,
    [QUEUE_HEADERS.queueId]: queueId,
    [QUEUE_HEADERS.userId]: write.userId,
    [QUEUE_HEADERS.queuedAt]: new Date(write.queuedAt).toISOString(),
    [QUEUE_HEADERS.sentAt]: new Date().toISOString(),
  }
  const body = withRealIds(write.body)
  const request = new AbortController()
  let stall: ReturnType<typeof setTimeout> | undefined
  function onProgress(fraction: number): void {
    progress.value = { key, fraction }
    clearTimeout(stall)
    stall = setTimeout(() => request.abort(), STALL_MS)
  }
  onProgress(0)
  try {
    const content = upload ? formOf({ ...body, [upload.part]: upload.files }) : body
    return await transfer(method, write.path, content, headers, { onProgress, signal: request.signal })
  } finally {
    clearTimeout(stall)
    progress.value = undefined
  }
}
