import type { QueuedWrite } from './queued-write'

// The signed-in user's queue, as screens see it. `queue-db.ts` keeps it in step with what is stored.

const LOCAL_ID = /local-[0-9a-f]{32}/g

export const writes = shallowRef<QueuedWrite[]>([])
export const unsent = computed(() => writes.value.filter(({ sentAt }) => !sentAt))

/** The keys of the writes whose form still waits for the answer. Nothing else shows them yet. */
export const attended = shallowReactive(new Set<string>())
export const waiting = computed(() => unsent.value.filter(({ key }) => !attended.has(key)))

/** The write that is being sent, and how much of it has gone. */
export const progress = shallowRef<{ key: string; fraction: number }>()

/** The title of the page on screen, for the writes that are made on it. */
export const pageTitle = ref('')

/** `crypto.randomUUID` is absent over plain HTTP. */
export function randomKey(): string {
  return [...crypto.getRandomValues(new Uint8Array(16))]
    .map((byte) => byte.toString(16).padStart(2, '0'))
    .join('')
}

export const newLocalId = (): string => `local-${randomKey()}`

/** Puts in the ids that the server has given since. */
export function withRealIds<T extends string | object>(value: T): T {
  const text = JSON.stringify(value)
  const real = text.replace(
    LOCAL_ID,
    (id) => writes.value.find(({ localId }) => localId === id)?.realId ?? id,
  )
  return real === text ? value : JSON.parse(real)
}

export function namesLocalId(value: string | object): boolean {
  return JSON.stringify(withRealIds(value)).search(LOCAL_ID) >= 0
}

export function isAbout({ subjectId }: Pick<QueuedWrite, 'subjectId'>, id: string): boolean {
  return withRealIds(subjectId) === withRealIds(id)
}

/** Whether a write names the record that another one creates. */
export function restsOn({ key, path, body }: QueuedWrite, maker: QueuedWrite): boolean {
  return key !== maker.key && !!maker.localId && JSON.stringify([path, body]).includes(maker.localId)
}

/** The writes that an answer of that time cannot include, and that are expected to pass. */
export function writesLackingAt(readAt: number): QueuedWrite[] {
  return writes.value.filter((write) => (write.sentAt ? write.sentAt > readAt : !isStuck(write)))
}

export function isReportedStopped(machineId: string): boolean {
  return writes.value.some(({ preview }) => preview?.stopped && preview.machineId === machineId)
}

/** It was refused, or an earlier write about the same record was. */
export function isStuck(write: QueuedWrite): boolean {
  return unsent.value.some(
    (other) => other.refusal && other.position <= write.position && isAbout(other, write.subjectId),
  )
}
