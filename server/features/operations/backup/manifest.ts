import { createHash } from 'node:crypto'
import { z } from 'zod'

export const FORMAT_VERSION = 1
export const MANIFEST_PATH = 'manifest.json'

/**
 * The keys that every future format keeps, so that a backup from a newer version is recognised as such and refused
 * clearly.
 */
export const manifestHeadSchema = z.object({ format: z.literal('millwright-backup'), formatVersion: z.int() })

const entry = z.object({ path: z.string(), size: z.int(), sha256: z.string() })
export type ManifestEntry = z.infer<typeof entry>

export const manifestSchema = manifestHeadSchema.extend({
  createdAt: z.iso.datetime(),
  migrations: z.array(z.int()).min(1),
  /** Each in the text format of PostgreSQL's COPY. */
  tables: z.array(entry.extend({ name: z.string(), columns: z.array(z.string()) })),
  /** `blob` is the checksum that the database knows the file by. It differs only if storage had damaged the file. */
  files: z.array(entry.extend({ blob: z.string() })),
})
export type Manifest = z.infer<typeof manifestSchema>

/** Passes bytes on, and notes their size and checksum once they end. */
export async function* measured(
  source: AsyncIterable<Buffer>,
  result: Pick<ManifestEntry, 'size' | 'sha256'>,
): AsyncGenerator<Buffer> {
  const hash = createHash('sha256')
  result.size = 0
  for await (const piece of source) {
    hash.update(piece)
    result.size += piece.length
    yield piece
  }
  result.sha256 = hash.digest('hex')
}
