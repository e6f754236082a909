import { randomUUID } from 'node:crypto'
import { mkdir, open, readdir, readFile, rename, rm, rmdir, stat } from 'node:fs/promises'
import { basename, dirname, join, relative, sep } from 'node:path'
import { createStorage, type Driver } from 'unstorage'
import fsDriver from 'unstorage/drivers/fs-lite'
import { codeOf } from '../errors'
import { withAttempts } from './attempts'
import type { Store } from './store'

const PARTIAL = '.partial'
/** A busy disk may take long to sync. A network share that is gone never answers. */
const CALL_LIMIT_MS = 60_000
const LISTING_LIMIT_MS = 10 * 60 * 1000

export function diskStore(base: string): Store {
  return {
    storage: createStorage({ driver: diskDriver(base) }),
    async listPaths() {
      const entries = await withAttempts(LISTING_LIMIT_MS, () =>
        unlessAbsent(readdir(base, { recursive: true, withFileTypes: true })),
      )
      return (entries ?? [])
        .filter((entry) => entry.isFile())
        .map((entry) => relative(base, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    },
  }
}

/** Null for a file that is not there. Any other fault, such as a lacking permission, is not taken for that. */
function unlessAbsent<T>(operation: Promise<T>): Promise<T | null> {
  return operation.catch((error: unknown) => (codeOf(error) === 'ENOENT' ? null : Promise.reject(error)))
}

/** unstorage's file driver neither syncs nor renames, so its writes would not survive a power cut. */
function diskDriver(base: string): Driver {
  function pathOf(key: string): string {
    const path = join(base, ...key.split(':'))
    if (relative(base, path).startsWith('..')) throw new Error(`The storage key ${key} leaves the folder`)
    return path
  }

  const attempt = <T>(key: string, operation: (path: string) => Promise<T>): Promise<T> =>
    withAttempts(CALL_LIMIT_MS, () => operation(pathOf(key)))

  return {
    ...fsDriver({ base, ignore: (name) => name.endsWith(PARTIAL) }),
    name: 'durable-disk',
    hasItem: (key) => attempt(key, async (path) => (await unlessAbsent(stat(path))) !== null),
    getItemRaw: (key) => attempt(key, (path) => unlessAbsent(readFile(path))),
    setItem: (key, text) => attempt(key, (path) => writeDurably(path, Buffer.from(text))),
    setItemRaw: (key, bytes: Uint8Array) => attempt(key, (path) => writeDurably(path, bytes)),
    removeItem: (key) => attempt(key, removeWithLeftovers),
  }
}

async function writeDurably(path: string, bytes: Uint8Array): Promise<void> {
  const folder = dirname(path)
  const firstCreated = await mkdir(folder, { recursive: true, mode: 0o700 })
  const partial = `${path}.${randomUUID()}${PARTIAL}`
  try {
    await using file = await open(partial, 'wx', 0o600)
    // `writeFile` would come back to the busy main thread after each half mebibyte.
    for (let written = 0; written < bytes.length;) written += (await file.write(bytes, written)).bytesWritten
    await file.sync()
    await rename(partial, path)
  } catch (error) {
    await rm(partial, { force: true })
    throw error
  }

  // A new file is durable only once its folder is synced, and likewise for each folder that was just created above
  // it.
  const top = firstCreated ? dirname(firstCreated) : folder
  for (let current = folder; current !== dirname(top); current = dirname(current)) await syncFolder(current)
}

export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return
  await using folder = await open(path, 'r')
  await folder.sync()
}

/** Also removes what a killed write left of the file, and the folder once it is empty. */
async function removeWithLeftovers(path: string): Promise<void> {
  const folder = dirname(path)
  const name = basename(path)
  try {
    for (const entry of await readdir(folder)) {
      const isLeftover = entry.startsWith(`${name}.`) && entry.endsWith(PARTIAL)
      if (entry === name || isLeftover) await rm(join(folder, entry), { force: true })
    }
    await rmdir(folder)
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' && codeOf(error) !== 'ENOTEMPTY') throw error
  }
}
