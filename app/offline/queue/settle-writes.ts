import { chunk } from 'es-toolkit'
import { LIMITS } from '#shared/limits'
import { commentWrite } from './field-work'
import { addWrites, removeWrites, updateWrites } from './queue-db'
import type { QueuedWrite } from './queued-write'
import { sendQueue } from './send-queue'
import { stamped } from './submit-write'

// The ways out for a write that the server refused.

async function sendAgain(write: QueuedWrite, changes: Partial<QueuedWrite>): Promise<void> {
  await updateWrites([write], () => ({ ...changes, refusal: undefined }))
  sendQueue()
}

export function retry(write: QueuedWrite): Promise<void> {
  return sendAgain(write, {})
}

/** What makes the server take a write over its doubt, or nothing if it is refused for another cause. */
export function overridesOf({ refusal, body }: QueuedWrite): Partial<QueuedWrite> | undefined {
  if (refusal?.code === 'implausible') return { body: { ...body, checkJump: false } }
  if (refusal?.code === 'stale') return { body: { ...body, version: undefined, previous: undefined } }
  return refusal?.errors?.[0]?.path === 'queuedAt' ? { queuedAt: Date.now() } : undefined
}

export function insist(write: QueuedWrite): Promise<void> {
  return sendAgain(write, overridesOf(write) ?? {})
}

/** The number that was refused, if a corrected one may pass. */
export function correctableKey({ refusal }: QueuedWrite): string | undefined {
  if (refusal?.code === 'implausible') return 'value'
  return refusal?.errors?.map(({ path }) => path).find((path) => ['value', 'quantity'].includes(path))
}

/** `more` is what else the request needs, such as that a counter was replaced. */
export function correct(write: QueuedWrite, key: string, value: string, more: object): Promise<void> {
  const text = write.text.replace(`→ ${String(write.body[key])}`, () => `→ ${value}`)
  return sendAgain(write, { body: { ...write.body, ...more, [key]: value }, text })
}

/** Reports a fault on another machine. What was done on it follows. */
export function moveFault(write: QueuedWrite, machineId: string): Promise<void> {
  const place = { machineId, linkId: null }
  const preview = write.preview && { ...write.preview, ...place, machineName: null, linkName: null }
  return sendAgain(write, { body: { ...write.body, ...place }, machineId, preview })
}

/** Puts the text and the photos of writes into comments on a machine, dated like the first of them. */
export async function postAsComment(
  settled: QueuedWrite[],
  machineId: string,
  content: string,
): Promise<void> {
  const photos = chunk(
    settled.flatMap(({ upload }) => upload?.files ?? []),
    LIMITS.filesPerComment,
  )
  const { queuedAt, page } = settled[0] ?? {}
  const comments = (photos.length > 0 ? photos : [[]]).map((files) => {
    const write = stamped({ ...commentWrite('machine', machineId, content, files), machineId })
    return { ...write, queuedAt: queuedAt ?? write.queuedAt, page: page ?? write.page }
  })
  await addWrites(comments, settled)
  sendQueue()
}

export async function discard(discarded: QueuedWrite[]): Promise<void> {
  await removeWrites(discarded)
  sendQueue()
}
