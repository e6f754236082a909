import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { createGzip } from 'node:zlib'
import { create as contentDisposition } from 'content-disposition'
import { appendResponseHeader, getRequestHeader, setResponseHeader, type H3Event } from 'h3'
import { parse as parseRange } from 'range-parser'
import { isSafeInline, isText } from '#shared/documents/media-types'
import type { ServedFile } from '#server/features/documents/files/open-files'
import { codeOf, refusal } from '#server/platform/errors'
import { readChunks, type ByteRange } from '#server/platform/storage/chunks'
import type { GeneratedFile } from '#server/platform/zip'

/** The code of range-parser for a well-formed header with a range outside the file. */
const UNSATISFIABLE = 2
const MIN_GZIP_BYTES = 1024

/** Streams a stored file, or the range of it that was asked for. Only safe types are ever shown inline. */
export async function sendFile(
  event: H3Event,
  file: ServedFile,
  wish: 'inline' | 'attachment',
): Promise<void> {
  const response = event.node.res
  const gzip = negotiateGzip(event, file)
  const etag = `"${file.sha256}${gzip ? '-gzip' : ''}"`
  // The browser asks again each time, so that a file stops showing once access to it ends.
  const caching = { etag, 'cache-control': 'private, no-cache' }
  const known = getRequestHeader(event, 'if-none-match')
  if (known === '*' || known?.includes(file.sha256)) {
    response.writeHead(304, caching).end()
    return
  }

  const part = requestedRange(event, file, etag)
  const range = part ?? { start: 0, end: file.size - 1 }
  const content = event.method === 'HEAD' ? [] : await started(readChunks(file, range))
  response.writeHead(part ? 206 : 200, {
    ...caching,
    ...contentHeaders(file, wish),
    ...(part && { 'content-range': `bytes ${part.start}-${part.end}/${file.size}` }),
    ...(gzip ? { 'content-encoding': 'gzip' } : { 'content-length': range.end - range.start + 1 }),
    'accept-ranges': 'bytes',
  })
  await ignoringDeparture(gzip ? pipeline(content, createGzip(), response) : pipeline(content, response))
}

export async function sendGenerated(event: H3Event, file: GeneratedFile): Promise<void> {
  const content = await started(Readable.from(file.content, { highWaterMark: 1 })[Symbol.asyncIterator]())
  event.node.res.writeHead(200, contentHeaders(file, 'attachment'))
  await ignoringDeparture(pipeline(content, event.node.res))
}

/** Reads the first piece before the headers go, so that a file that cannot be read gives an error and not an empty 200. */
async function started<T>(pieces: AsyncIterableIterator<T>): Promise<AsyncIterable<T>> {
  const first = await pieces.next()
  return (async function* () {
    try {
      if (!first.done) yield first.value
      yield* pieces
    } finally {
      await pieces.return?.()
    }
  })()
}

async function ignoringDeparture(sending: Promise<void>): Promise<void> {
  await sending.catch((error: unknown) => {
    if (!['ERR_STREAM_PREMATURE_CLOSE', 'ERR_STREAM_UNABLE_TO_PIPE'].includes(codeOf(error) ?? ''))
      throw error
  })
}

function negotiateGzip(event: H3Event, { mimeType, size }: ServedFile): boolean {
  if (!isText(mimeType) || size < MIN_GZIP_BYTES) return false
  appendResponseHeader(event, 'vary', 'Accept-Encoding')
  // A range, and the length that HEAD tells, are those of the file as it is stored.
  if (event.method === 'HEAD' || getRequestHeader(event, 'range')) return false
  return /\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/.test(getRequestHeader(event, 'accept-encoding') ?? '')
}

function contentHeaders(
  { mimeType, filename }: Pick<ServedFile, 'mimeType' | 'filename'>,
  wish: 'inline' | 'attachment',
): Record<string, string> {
  const type = isSafeInline(mimeType) ? wish : 'attachment'
  const name = filename.replace(/[/\\\p{Cc}]/gu, '_')
  return {
    'content-type': mimeType.startsWith('text/') ? `${mimeType}; charset=utf-8` : mimeType,
    'content-disposition': contentDisposition(name, { type, fallback: name.replace(/[^ -~]/g, '_') }),
    'x-content-type-options': 'nosniff',
    // A second guard against scripts. Chromium's PDF viewer does not run in a sandbox.
    'content-security-policy':
      mimeType === 'application/pdf'
        ? "frame-ancestors 'self'"
        : "script-src 'none'; sandbox allow-same-origin",
  }
}

function requestedRange(event: H3Event, file: ServedFile, etag: string): ByteRange | undefined {
  const header = getRequestHeader(event, 'range')
  if (!header || (getRequestHeader(event, 'if-range') ?? etag) !== etag) return undefined

  const { code, type, ranges } = parseRange(file.size, header)
  if (type === 'bytes' && code === UNSATISFIABLE && ranges.length === 0) {
    setResponseHeader(event, 'content-range', `bytes */${file.size}`)
    throw refusal('unsatisfiable_range', 'unsatisfiableRange')
  }
  // Several ranges, or a malformed header, get the whole file, as the standard allows.
  return type === 'bytes' && ranges.length === 1 ? ranges[0] : undefined
}
