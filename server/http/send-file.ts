import { pipeline } from 'node:stream/promises'
import { create as contentDisposition } from 'content-disposition'
import { getRequestHeader, setResponseHeader, type H3Event } from 'h3'
import { parse as parseRange } from 'range-parser'
import { isSafeInline } from '#shared/documents/media-types'
import type { ServedFile } from '#server/features/documents/read-documents'
import { codeOf, refusal } from '#server/platform/errors'
import { readChunks, type ByteRange } from '#server/platform/storage/chunks'

/** The code of range-parser for a well-formed header with a range outside the file. */
const UNSATISFIABLE = 2

/** Streams a stored file, or the range of it that was asked for. Only safe types are ever shown inline. */
export async function sendFile(
  event: H3Event,
  file: ServedFile,
  wish: 'inline' | 'attachment',
): Promise<void> {
  const response = event.node.res
  const etag = `"${file.sha256}"`
  // The browser asks again each time, so that a file stops showing once access to it ends.
  const caching = { etag, 'cache-control': 'private, no-cache' }
  if (getRequestHeader(event, 'if-none-match')?.includes(etag)) {
    response.writeHead(304, caching).end()
    return
  }

  const part = requestedRange(event, file, etag)
  const range = part ?? { start: 0, end: file.size - 1 }
  const chunks = readChunks(file, range)
  // Read before the headers go, so that missing bytes give an error and not an empty 200.
  const first = event.method === 'HEAD' ? undefined : await chunks.next()

  response.writeHead(part ? 206 : 200, {
    ...caching,
    ...contentHeaders(file, wish),
    ...(part && { 'content-range': `bytes ${part.start}-${part.end}/${file.size}` }),
    'content-length': range.end - range.start + 1,
    'accept-ranges': 'bytes',
  })
  if (!first || first.done) {
    response.end()
    return
  }
  response.write(first.value)
  await pipeline(chunks, response).catch((error: unknown) => {
    if (codeOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error
  })
}

function contentHeaders(
  { mimeType, filename }: ServedFile,
  wish: 'inline' | 'attachment',
): Record<string, string> {
  const type = isSafeInline(mimeType) ? wish : 'attachment'
  return {
    'content-type': mimeType.startsWith('text/') ? `${mimeType}; charset=utf-8` : mimeType,
    'content-disposition': contentDisposition(filename, { type, fallback: filename.replace(/[^ -~]/g, '_') }),
    'x-content-type-options': 'nosniff',
    // A second guard against scripts. Chromium's PDF viewer does not run in a sandbox.
    ...(mimeType !== 'application/pdf' && {
      'content-security-policy': "script-src 'none'; sandbox allow-same-origin",
    }),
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
