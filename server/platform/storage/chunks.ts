import { join } from 'node:path'
import { createStorage, type Storage } from 'unstorage'
import { MEBIBYTE } from '#shared/limits'
import { settings } from '../settings'
import { diskDriver } from './disk-driver'
import { s3Storage } from './s3-driver'

/** unstorage moves whole objects, so a file is cut into chunks: memory stays flat and ranges are cheap. */
export const CHUNK_SIZE = 4 * MEBIBYTE

export interface ChunkedFile {
  storageKey: string
  size: number
  chunkSize: number
}

export interface ByteRange {
  start: number
  /** Included. */
  end: number
}

let current: Storage | undefined

function storage(): Storage {
  const { s3, dataDir } = settings()
  return (current ??= s3 ? s3Storage(s3) : createStorage({ driver: diskDriver(join(dataDir, 'files')) }))
}

function chunkKey(storageKey: string, index: number): string {
  return `${storageKey.slice(0, 2)}:${storageKey}:${index}`
}

export function writeChunk(storageKey: string, index: number, bytes: Buffer): Promise<void> {
  return storage().setItemRaw(chunkKey(storageKey, index), bytes)
}

export async function* readChunks(
  file: ChunkedFile,
  { start, end }: ByteRange = { start: 0, end: file.size - 1 },
): AsyncGenerator<Buffer> {
  for (let index = Math.floor(start / file.chunkSize); index * file.chunkSize <= end; index++) {
    const offset = index * file.chunkSize
    const chunk = await storage().getItemRaw<Buffer>(chunkKey(file.storageKey, index))
    if (chunk?.byteLength !== Math.min(file.chunkSize, file.size - offset)) {
      throw new Error(`Chunk ${index} of ${file.storageKey} is missing from storage, or damaged`)
    }
    yield chunk.subarray(Math.max(start - offset, 0), end - offset + 1)
  }
}

/** Removes from the end, so that an interrupted removal can be picked up by counting again. */
export async function removeChunks(storageKey: string): Promise<void> {
  let count = 0
  while (await storage().hasItem(chunkKey(storageKey, count))) count++
  // The chunk after the last may have been half written.
  for (let index = count; index >= 0; index--) await storage().removeItem(chunkKey(storageKey, index))
}
