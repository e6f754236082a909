import { promisify } from 'node:util'
import { constants, gzip } from 'node:zlib'
import { appendResponseHeader, getRequestHeader, setResponseHeader, type H3Event } from 'h3'

/** A shorter answer crosses even a slow network in about the time that the request took. */
const MIN_COMPRESSED_LENGTH = 8 * 1024

const compress = promisify(gzip)

function acceptsGzip(event: H3Event): boolean {
  return /(^|,)\s*gzip\s*(,|$|;\s*q=(1|0\.\d*[1-9]))/i.test(getRequestHeader(event, 'accept-encoding') ?? '')
}

/** The body of a JSON answer, compressed if it is large and the client accepts that. */
export async function encodeJson(event: H3Event, value: object): Promise<string | Buffer> {
  const json = JSON.stringify(value)
  setResponseHeader(event, 'content-type', 'application/json')
  if (json.length < MIN_COMPRESSED_LENGTH) return json
  appendResponseHeader(event, 'vary', 'accept-encoding')
  if (!acceptsGzip(event)) return json
  setResponseHeader(event, 'content-encoding', 'gzip')
  return compress(json, { level: constants.Z_BEST_SPEED, chunkSize: 128 * 1024 })
}
