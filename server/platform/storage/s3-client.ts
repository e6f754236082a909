import { request as httpRequest, type IncomingMessage } from 'node:http'
import { request as httpsRequest } from 'node:https'
import { buffer } from 'node:stream/consumers'
import { AwsV4Signer } from 'aws4fetch'
import type { Settings } from '../settings'
import { withAttempts } from './attempts'

export type S3Settings = NonNullable<Settings['s3']>

/** The time limit counts from the last byte that moved, so a slow transfer goes on and a stalled one fails. */
const SILENCE_MS = 5000
const REQUEST_LIMIT_MS = 10 * 60 * 1000

/** An answer that is neither a success nor a missing object. Its code is `HTTP_` and the status. */
class S3Error extends Error {
  readonly code: string

  constructor(method: string, url: URL, status: number, body: Buffer) {
    const name = /<Code>(\w+)</.exec(body.toString())?.[1]
    super(`S3 answered ${method} ${url.pathname} with ${status}${name ? ` ${name}` : ''}`)
    this.code = `HTTP_${status}`
  }
}

/**
 * Sends signed requests to one bucket. It uses `node:http`, whose time limit measures inactivity and not total time.
 */
export class S3Client {
  private readonly settings: S3Settings
  private readonly signingKeys = new Map<string, ArrayBuffer>()

  constructor(settings: S3Settings) {
    this.settings = settings
  }

  /** Gives the body of the answer, or null where there is no such object. `path` follows the bucket's name. */
  send(method: 'GET' | 'HEAD' | 'PUT' | 'DELETE', path: string, body?: Uint8Array): Promise<Buffer | null> {
    const { endpoint, bucket } = this.settings
    const url = new URL(`${endpoint.replace(/\/$/, '')}/${bucket}${path}`)
    return withAttempts(REQUEST_LIMIT_MS, async () => {
      const response = await this.open(method, url, body)
      const [status, answer] = [response.statusCode ?? 0, await buffer(response)]
      if (status >= 200 && status < 300) return answer
      // Google answers 404 to the deletion of an absent object. To a write, it means that the bucket is absent.
      if (status === 404 && method !== 'PUT') return null
      throw new S3Error(method, url, status, answer)
    })
  }

  private async open(method: string, url: URL, body: Uint8Array | undefined): Promise<IncomingMessage> {
    const { accessKeyId, secretAccessKey, region } = this.settings
    const signed = await new AwsV4Signer({
      ...{ accessKeyId, secretAccessKey, region, service: 's3', cache: this.signingKeys },
      method,
      url: url.href,
    }).sign()
    return new Promise((resolve, reject) => {
      const headers = {
        ...Object.fromEntries(signed.headers),
        ...(body && { 'content-length': body.length }),
      }
      const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, {
        method,
        headers,
        timeout: SILENCE_MS,
      })
      const silence = Object.assign(new Error(`S3 was silent for ${SILENCE_MS / 1000} s`), {
        code: 'ETIMEDOUT',
      })
      request.on('timeout', () => request.destroy(silence))
      request.on('error', reject).on('response', resolve).end(body)
    })
  }
}
