import { mapValues } from 'es-toolkit'
import { isOnline, isUnreachable } from '../connection'
import { isDeviceFull } from '../storage-name'
import { isStuck, randomKey, unsent } from './queue-state'
import type { QueuedWrite } from './queued-write'
import { sendWrite } from './send-queue'

type Unstored = Omit<QueuedWrite, 'position'>

/** The keys of the writes that got no answer, by their content, so that trying again does not make them twice. */
const keys = new Map<string, string>()

/**
 * A device that is full, or stores nothing, still works while the server answers. This gives the id of the record that the
 * first write made.
 */
export async function sendUnstored(list: Unstored[], cause: unknown): Promise<string | undefined> {
  const { t } = useNuxtApp().$i18n
  const message = isDeviceFull(cause) ? t('offline.fullUnsaved') : t('offline.cannotStore')
  const cannotStore = new ApiError({ statusCode: 0, code: 'device', message })
  // They must not overtake what waits.
  if (!isOnline.value || unsent.value.some((write) => !isStuck(write))) throw cannotStore

  const signature = JSON.stringify(
    list.map(({ kind, subjectId, text, preview, upload }, index) => [
      ...[kind, text, upload?.files.map(({ name, size }) => [name, size])],
      index === 0 && (preview?.machineId ?? subjectId),
    ]),
  )
  const key = keys.get(signature) ?? randomKey()
  keys.set(signature, key)
  const ids = await sendInTurn(list, key).catch((error: unknown) => {
    throw isUnreachable(error) ? cannotStore : error
  })
  keys.delete(signature)
  return ids[0]
}

async function sendInTurn(list: Unstored[], key: string): Promise<string[]> {
  const ids: string[] = []
  for (const [index, write] of list.entries()) {
    const body = mapValues(
      write.body,
      (value) => ids[list.findIndex(({ localId }) => localId && localId === value)] ?? value,
    )
    ids.push((await sendWrite({ ...write, body, key: `${key}-${index}` }, 'unstored')).id)
  }
  return ids
}
