import { json } from 'node:stream/consumers'
import { openPromise, type Entry } from 'yauzl'
import { isFromNewerVersion } from '#server/platform/database/migrate'
import { codeOf, OperatorError } from '#server/platform/errors'
import {
  FORMAT_VERSION,
  MANIFEST_PATH,
  manifestHeadSchema,
  manifestSchema,
  measured,
  type Manifest,
  type ManifestEntry,
} from './manifest'

export interface Backup extends Disposable {
  manifest: Manifest
  /** Ends with an error if the entry is not as the manifest lists it. */
  read: (entry: ManifestEntry) => AsyncGenerator<Buffer>
}

/** Opens a backup, and checks every byte of it against its manifest. */
export async function openVerifiedBackup(path: string): Promise<Backup> {
  try {
    const backup = await openArchive(path)
    for (const entry of [...backup.manifest.tables, ...backup.manifest.files])
      for await (const _ of backup.read(entry));
    return backup
  } catch (error) {
    if (error instanceof OperatorError) throw error
    const reason =
      codeOf(error) === 'ENOENT'
        ? 'there is no such file'
        : error instanceof Error
          ? error.message
          : String(error)
    throw new OperatorError(`${path} is not a sound Millwright backup: ${reason}. Nothing was changed.`)
  }
}

async function openArchive(path: string): Promise<Backup> {
  const zip = await openPromise(path, { autoClose: false })
  const entries = new Map<string, Entry>()
  for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry)

  async function* bytesOf(name: string): AsyncGenerator<Buffer> {
    const entry = entries.get(name)
    if (!entry) throw new Error(`${name} is missing from it`)
    yield* await zip.openReadStreamPromise(entry)
  }

  const given = await json(bytesOf(MANIFEST_PATH))
  const isNewer = (manifestHeadSchema.safeParse(given).data?.formatVersion ?? 0) > FORMAT_VERSION
  const manifest = isNewer ? undefined : manifestSchema.safeParse(given).data
  if (isNewer || (manifest && isFromNewerVersion(manifest.migrations)))
    throw new OperatorError(
      `${path} was made by a newer Millwright. Upgrade this one first. Nothing was changed.`,
    )
  if (!manifest) throw new Error('its manifest cannot be read')
  if (entries.size !== manifest.tables.length + manifest.files.length + 1)
    throw new Error('its content is not what its manifest lists')

  return {
    manifest,
    async *read({ path: name, sha256 }) {
      const actual = { size: 0, sha256: '' }
      yield* measured(bytesOf(name), actual)
      if (actual.sha256 !== sha256) throw new Error(`${name} does not match its checksum`)
    },
    [Symbol.dispose]: () => zip.close(),
  }
}
