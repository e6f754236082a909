import type { HeldScope } from '#shared/schemas/offline'
import { editHeld, fileCacheName, heldDb, readSummaries } from './held-db'
import { refreshStatus } from './refresh-status'
import type { HeldFile } from './summarize'

// The files of what the user keeps. The service worker answers with them when the server is away.

async function filesOfKept({ keptMachineIds }: HeldScope): Promise<Map<string, HeldFile>> {
  if (keptMachineIds.length === 0) return new Map()
  const summaries = await readSummaries()
  const owners = new Set<string | null>(keptMachineIds)
  for (const { type, id, itemIds } of summaries)
    if (type === 'tree' && owners.has(id)) for (const itemId of itemIds) owners.add(itemId)
  const files = summaries.filter(({ id, machineId }) => owners.has(id) || owners.has(machineId))
  return new Map(files.flatMap(({ files }) => files.map((file) => [file.url, file])))
}

/** Manuals may take long, so it stops between two files when `mustYield` says that the data needs refreshing. */
export async function refreshFiles(
  access: string,
  scope: HeldScope,
  mustYield: () => boolean,
): Promise<void> {
  // Over plain HTTP there is no cache, and no service worker to read it.
  if (!isSecureContext) return
  const [wanted, held] = [await filesOfKept(scope), await (await heldDb()).getAll('files')]
  if (wanted.size + held.length === 0) return
  const cache = await caches.open(fileCacheName())
  for (const { url, sha256 } of held) {
    if (wanted.get(url)?.sha256 === sha256) wanted.delete(url)
    else {
      await cache.delete(url)
      await editHeld(access, (transaction) => transaction.objectStore('files').delete(url))
    }
  }
  refreshStatus.filesLeft = wanted.size
  for (const file of wanted.values()) {
    await download(access, cache, file)
    refreshStatus.filesLeft--
    if (mustYield()) return
  }
}

async function download(access: string, cache: Cache, file: HeldFile): Promise<void> {
  // The service worker lets this pass, so that it never answers with the old copy.
  const response = await fetch(file.url, { cache: 'no-store', priority: 'low' })
  // A picture that cannot be drawn has no preview, and a document may have just been deleted.
  if (!response.ok) return
  const content = await response.blob()
  const headers = new Headers(response.headers)
  for (const name of ['content-encoding', 'vary']) headers.delete(name)
  headers.set('content-length', String(content.size))
  await cache.put(file.url, new Response(content, { headers }))
  await editHeld(access, (transaction) =>
    transaction.objectStore('files').put({ ...file, size: content.size }, file.url),
  )
}
