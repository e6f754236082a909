import { until } from '@vueuse/core'
import { isOnline, unlessOffline } from '../connection'
import { draftsOf } from './draft-names'
import { keepDraft, readDraft } from './kept-drafts'
import { addWrites, removeWrites } from './queue-db'
import { attended, isStuck, pageTitle, randomKey, unsent, withRealIds, writes } from './queue-state'
import type { NewWrite, QueuedWrite } from './queued-write'
import { hindrance, sendQueue } from './send-queue'
import { sendUnstored } from './send-unstored'

export interface Submitted {
  /** It is safe on the device, and the server does not have it yet. */
  isWaiting: boolean
  /** That of the record which the first write creates, or a stand-in. */
  id?: string
}

export function stamped(write: NewWrite): Omit<QueuedWrite, 'position'> {
  return {
    ...write,
    body: copyOf(write.body),
    key: randomKey(),
    userId: useSession().user.value?.id ?? '',
    queuedAt: Date.now(),
    page: { title: pageTitle.value, path: useRouter().currentRoute.value.path },
  }
}

/**
 * Stores writes in the queue, and waits for the answer to the first while one may come. If the server refuses it, they all
 * leave the queue and this throws, so that the form shows the cause beside what was typed.
 */
export async function submitWrites(first: NewWrite, ...following: NewWrite[]): Promise<Submitted> {
  for (const { upload } of [first, ...following]) upload?.files.forEach(assertSendable)
  const [head, tail] = [stamped(first), following.map(stamped)]
  const stored = (): QueuedWrite | undefined => writes.value.find(({ key }) => key === head.key)
  const isBehindFiles = unsent.value.some((write) => write.upload?.files.length && !isStuck(write))
  const { currentRoute } = useRouter()
  const route = currentRoute.value
  attended.add(head.key)
  try {
    const drafts = Promise.all(draftsOf(head).map(async (name) => [name, await readDraft(name)] as const))
    const failure = await addWrites([head, ...tail]).catch((error: unknown) => ({ error }))
    if (failure) return { isWaiting: false, id: await sendUnstored([head, ...tail], failure.error) }
    // Asks the browser not to evict what is stored. Over plain HTTP there is no such thing to ask.
    if (!isOnline.value) void navigator.storage?.persist()
    sendQueue()
    if (!isBehindFiles) await untilSettled(stored)

    const { refusal, sentAt } = stored() ?? {}
    // Once the user has left, there is no form to show a refusal, so it stays in the queue.
    if (!refusal || currentRoute.value !== route)
      return { isWaiting: !sentAt, id: head.localId && withRealIds(head.localId) }
    for (const [name, draft] of await drafts) await keepDraft(name, draft)
    await removeWrites(writes.value.filter(({ key }) => [head, ...tail].some((own) => own.key === key)))
    throw new ApiError(refusal)
  } finally {
    attended.delete(head.key)
  }
}

/** As `submitWrites`, for writes that have no form. They show as waiting at once, and a refusal shows there too. */
export async function queueWrites(list: NewWrite[]): Promise<void> {
  for (const { upload } of list) upload?.files.forEach(assertSendable)
  const all = list.map(stamped)
  await addWrites(all).then(sendQueue, (error: unknown) => sendUnstored(all, error))
}

/** Until the write has its answer, or none is coming soon. */
async function untilSettled(stored: () => QueuedWrite | undefined): Promise<void> {
  function isSettled(): boolean {
    const write = stored()
    return !write || !!write.sentAt || isStuck(write) || !isOnline.value || !!hindrance.value
  }
  await unlessOffline(until(isSettled).toBe(true)).catch(() => undefined)
}
