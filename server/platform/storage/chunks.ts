import { join } from 'node:path'
import { MEBIBYTE } from '#shared/limits'
import { AppError, codeOf } from '../errors'
import { logFailure } from '../log'
import { settings } from '../settings'
import { diskStore } from './disk-driver'
import type { Store } from './store'

/** unstorage moves whole objects, so a file is cut into chunks: memory stays flat and ranges are cheap. */
export const CHUNK_SIZE = 4 * MEBIBYTE

/** How many chunks of one file are written at once, so that storage is kept busy. */
const WRITES_AT_ONCE = 3

/** An object that is always there, to tell the real storage from an empty folder in its place. */
const MARKER = 'millwright-storage'
const NO_SPACE = ['ENOSPC', 'EDQUOT', 'EFBIG']

export interface ChunkedFile {
  storageKey: string
  size: number
  chunkSize: number
}

export interface ByteRange {
  start: number
  /** The offset of the last byte, inclusive. */
  end: number
}

/** Storage answers, but has lost some of a file. */
export class DamagedFile extends AppError {
  constructor() {
    super('unexpected', { key: 'fileLost' })
  }
}

let opened: Promise<Store> | undefined

async function open(): Promise<Store> {
  const { s3, dataDir } = settings()
  return s3 ? (await import('./s3-driver')).s3Store(s3) : diskStore(join(dataDir, 'files'))
}

/** Whatever goes wrong in storage is logged in full, and told to the user as full or unavailable. */
async function inStore<T>(operation: (store: Store) => Promise<T>): Promise<T> {
  try {
    return await operation(await (opened ??= open()))
  } catch (error) {
    logFailure('The file storage failed.', error)
    const refusal = NO_SPACE.includes(codeOf(error) ?? '')
      ? new AppError('storage_full', { key: 'storageFull' })
      : new AppError('unavailable', { key: 'storageFailed' })
    throw Object.assign(refusal, { cause: error })
  }
}

function chunkKey(storageKey: string, index: number): string {
  return `${storageKey.slice(0, 2)}:${storageKey}:${index}`
}

/** Writes a stream durably and gives its size. `see` gets each chunk first, and may throw. */
export async function writeChunks(
  storageKey: string,
  source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  see?: (chunk: Buffer, index: number) => unknown,
): Promise<number> {
  let size = 0
  const writes: Promise<void>[] = []
  try {
    for await (const chunk of inChunks(source)) {
      const index = size / CHUNK_SIZE
      await see?.(chunk, index)
      if (writes.length === WRITES_AT_ONCE) await writes.shift()
      const write = inStore(({ storage }) => storage.setItemRaw(chunkKey(storageKey, index), chunk))
      write.catch(() => undefined)
      writes.push(write)
      size += chunk.length
    }
    await Promise.all(writes)
    return size
  } finally {
    await Promise.allSettled(writes)
  }
}

/** Cuts a stream into chunks. It reuses a few buffers in rotation: one that fills, and one for each write under way. */
async function* inChunks(source: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<Buffer> {
  const yielded: Buffer[] = []
  let chunk: Buffer = Buffer.allocUnsafeSlow(CHUNK_SIZE)
  let filled = 0
  for await (const piece of source) {
    for (let taken = 0; taken < piece.length;) {
      const part = piece.subarray(taken, taken + CHUNK_SIZE - filled)
      chunk.set(part, filled)
      filled += part.length
      taken += part.length
      if (filled < CHUNK_SIZE) continue
      yield chunk
      yielded.push(chunk)
      chunk = (yielded.length > WRITES_AT_ONCE && yielded.shift()) || Buffer.allocUnsafeSlow(CHUNK_SIZE)
      filled = 0
    }
  }
  if (filled > 0) yield chunk.subarray(0, filled)
}

export async function* readChunks(
  file: ChunkedFile,
  { start, end }: ByteRange = { start: 0, end: file.size - 1 },
): AsyncGenerator<Buffer> {
  function read(index: number): Promise<Buffer | null> | undefined {
    if (index * file.chunkSize > end) return undefined
    const reading = inStore(({ storage }) => storage.getItemRaw<Buffer>(chunkKey(file.storageKey, index)))
    reading.catch(() => undefined)
    return reading
  }

  // One chunk is read while the one before is sent.
  for (let index = Math.floor(start / file.chunkSize), reading = read(index); reading; index++) {
    const offset = index * file.chunkSize
    const chunk = await reading
    reading = read(index + 1)
    if (chunk?.byteLength !== Math.min(file.chunkSize, file.size - offset)) throw new DamagedFile()
    yield chunk.subarray(Math.max(start - offset, 0), end - offset + 1)
  }
}

export function hasChunks(storageKey: string, index: number = 0): Promise<boolean> {
  return inStore(({ storage }) => storage.hasItem(chunkKey(storageKey, index)))
}

/** Removes from the end, so that an interrupted removal can be picked up by counting again. */
export async function removeChunks(storageKey: string): Promise<void> {
  let count = 0
  while (await hasChunks(storageKey, count)) count++
  // The writes that were under way may have landed in any order, or in part.
  for (let index = count + WRITES_AT_ONCE - 1; index >= 0; index--)
    await inStore(({ storage }) => storage.removeItem(chunkKey(storageKey, index)))
}

/** The key of each file in storage, and the path of anything else that is there. */
export async function listStorageKeys(): Promise<string[]> {
  const paths = await inStore(({ listPaths }) => listPaths())
  return [
    ...new Set(
      paths
        .filter((path) => path !== MARKER)
        .map((path) => /^\w{2}\/([\w-]{36})\/\d+/.exec(path)?.[1] ?? path),
    ),
  ]
}

export function isStorageMarked(): Promise<boolean> {
  return inStore(({ storage }) => storage.hasItem(MARKER))
}

export function markStorage(): Promise<void> {
  return inStore(({ storage }) =>
    storage.setItemRaw(MARKER, Buffer.from('The files of Millwright. Keep this file.\n')),
  )
}
