import { once } from 'es-toolkit'
import { openDB, type DBSchema, type IDBPTransaction } from 'idb'
import { DAY_MS } from '#shared/durations'
import { storageName } from '../storage-name'
import { draftsOf } from './draft-names'
import { randomKey, restsOn, writes } from './queue-state'
import type { QueuedWrite } from './queued-write'

// What users have entered and the server does not have yet. Unlike held data, it outlasts a sign-out.

interface WorkSchema extends DBSchema {
  writes: { key: number; value: QueuedWrite; indexes: { userId: string } }
  drafts: { key: [userId: string, name: string]; value: object }
  device: { key: 'queueId'; value: string }
}

const SENT_KEPT = { ms: 7 * DAY_MS, count: 200 }

const nameOf = (): string => storageName('work', useRuntimeConfig().app.baseURL)

export const workDb = once(() =>
  openDB<WorkSchema>(nameOf(), 1, {
    upgrade(db) {
      db.createObjectStore('writes', { keyPath: 'position', autoIncrement: true }).createIndex(
        'userId',
        'userId',
      )
      db.createObjectStore('drafts')
      void db.createObjectStore('device').put(randomKey(), 'queueId')
    },
  }),
)

/** Tells the other tabs that the queue has changed. */
const otherTabs = once(() => {
  const channel = new BroadcastChannel(nameOf())
  channel.onmessage = () => void loadQueue()
  return channel
})

export async function loadQueue(): Promise<void> {
  otherTabs()
  const userId = useSession().user.value?.id
  const stored = userId ? await (await workDb()).getAllFromIndex('writes', 'userId', userId) : []
  // The database cannot store a part of a reactive proxy, which a dialog would make of a write.
  writes.value = stored.map(markRaw)
}

export async function readQueueId(): Promise<string> {
  return (await (await workDb()).get('device', 'queueId')) ?? ''
}

type WorkTransaction = IDBPTransaction<WorkSchema, ['writes', 'drafts'], 'readwrite'>

/** All of it is on disk when this returns, or none. */
async function edit(change: (transaction: WorkTransaction) => Promise<unknown>): Promise<void> {
  const transaction = (await workDb()).transaction(['writes', 'drafts'], 'readwrite', {
    durability: 'strict',
  })
  await Promise.all([transaction.done, change(transaction)])
  await loadQueue()
  otherTabs().postMessage('changed')
}

/** Adds writes to the end of the queue, in place of those that they settle. */
export function addWrites(
  added: Omit<QueuedWrite, 'position'>[],
  settled: QueuedWrite[] = [],
): Promise<void> {
  return edit((transaction) => {
    const [store, drafts] = [transaction.objectStore('writes'), transaction.objectStore('drafts')]
    return Promise.all([
      // The store gives each its position.
      ...added.map((write) => store.add(write as QueuedWrite)),
      ...settled.map(({ position }) => store.delete(position)),
      // A draft that outlived its write by a moment would come back after a reload, and be sent again.
      ...added.flatMap((write) => draftsOf(write).map((name) => drafts.delete([write.userId, name]))),
    ])
  })
}

export function removeWrites(removed: QueuedWrite[]): Promise<void> {
  return addWrites([], removed)
}

/** Changes writes, unless another tab has sent or discarded them meanwhile. */
export function updateWrites(
  which: QueuedWrite[],
  changesOf: (write: QueuedWrite) => Partial<QueuedWrite>,
): Promise<void> {
  return edit(async (transaction) => {
    const store = transaction.objectStore('writes')
    for (const { position } of which) {
      const stored = await store.get(position)
      if (stored && !stored.sentAt) await store.put({ ...stored, ...changesOf(stored) })
    }
  })
}

/** Call it when nothing is unsent, so that no write still needs the id that a sent one was given. */
export async function forgetOldWrites(): Promise<void> {
  const old = writes.value.filter(
    ({ sentAt }, index, all) =>
      sentAt && (sentAt < Date.now() - SENT_KEPT.ms || index < all.length - SENT_KEPT.count),
  )
  if (old.length > 0) await removeWrites(old)
}

/** Forgets the sent writes of every user, but for those whose ids an unsent one still needs. */
export async function forgetSentWrites(): Promise<void> {
  const all = await (await workDb()).getAll('writes')
  const left = all.filter(({ sentAt }) => !sentAt)
  await removeWrites(all.filter((write) => write.sentAt && !left.some((later) => restsOn(later, write))))
}

/** How many writes are unsent on this device, whoever made them. */
export async function countAllUnsent(): Promise<number> {
  return (await (await workDb()).getAll('writes')).filter(({ sentAt }) => !sentAt).length
}
