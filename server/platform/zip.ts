import { PassThrough, type Readable } from 'node:stream'
import { ZipFile } from 'yazl'

/** A download that is made as it is sent. */
export interface GeneratedFile {
  filename: string
  mimeType: string
  content: AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>
}

export interface ZipEntry {
  path: string
  modified: Date
  size?: number
  compress: boolean
  open: () => Readable
}

/** Streams a zip of any size. Each entry is opened only when its turn comes. */
export function streamZip(entries: Iterable<ZipEntry>): Readable {
  const zip = new ZipFile()
  const output = new PassThrough()
  const fail = (error: Error): void => void output.destroy(error)
  let reading: Readable | undefined

  zip.on('error', fail)
  zip.outputStream.pipe(output)
  output.on('close', () => reading?.destroy())
  for (const { path, modified, size, compress, open } of entries) {
    const options = {
      mtime: modified,
      size,
      compress,
      forceZip64Format: size === undefined,
    }
    zip.addReadStreamLazy(path, options, (give) => give(null, (reading = open().on('error', fail))))
  }
  zip.end()
  return output
}

const MAX_NAME_LENGTH = 60
const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i

/** Turns users' names into unique paths that are valid on any system. */
export class ArchivePaths {
  private readonly taken = new Set<string>()
  private readonly lastCopy = new Map<string, number>()

  claim(folder: string, name: string, extension: string = ''): string {
    const suffix = withoutSeparators(extension.slice(0, 16)).replace(/[. ]+$/, '')
    const bare =
      suffix && name.toLowerCase().endsWith(suffix.toLowerCase()) ? name.slice(0, -suffix.length) : name
    const stem =
      withoutSeparators(bare.slice(0, MAX_NAME_LENGTH))
        .replace(/^[. ]+|[. ]+$/g, '')
        .replace(RESERVED_ON_WINDOWS, '$1_') || '_'
    const start = folder ? `${folder}/${stem}` : stem

    for (let copy = (this.lastCopy.get(start + suffix) ?? 0) + 1; ; copy++) {
      const path = copy === 1 ? start + suffix : `${start} (${copy})${suffix}`
      if (this.taken.has(path.toLowerCase())) continue
      this.taken.add(path.toLowerCase())
      this.lastCopy.set(start + suffix, copy)
      return path
    }
  }
}

function withoutSeparators(text: string): string {
  return text.toWellFormed().replace(/[\p{Cc}<>:"/\\|?*]/gu, '_')
}
