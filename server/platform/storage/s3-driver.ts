import { setTimeout as sleep } from 'node:timers/promises'
import { AwsClient } from 'aws4fetch'
import { SaxesParser } from 'saxes'
import { createStorage, prefixStorage } from 'unstorage'
import s3Driver from 'unstorage/drivers/s3'
import type { Settings } from '../settings'
import type { Store } from './store'

type S3Settings = NonNullable<Settings['s3']>

const ATTEMPTS = 3

/** S3 fails now and then by design. Every operation here can safely be repeated. */
async function retried<T>(operation: () => Promise<T> | T): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await operation()
    } catch (error) {
      if (attempt === ATTEMPTS) throw error
      await sleep(100 * attempt)
    }
  }
}

/** unstorage's S3 driver, with its habits mended. Never list or clear through it: both ignore the prefix. */
export function s3Store(settings: S3Settings): Store {
  const driver = s3Driver(settings)
  const storage = createStorage({
    driver: {
      ...driver,
      hasItem: (key, options) => retried(() => driver.hasItem(key, options)),
      async getItemRaw(key, options) {
        const bytes = await retried(() => driver.getItemRaw?.(key, options))
        return bytes instanceof ArrayBuffer ? Buffer.from(bytes) : null
      },
      // It takes the 404 of a missing bucket for a success.
      setItemRaw: (key, bytes, options) =>
        retried(async () => {
          await driver.setItemRaw?.(key, bytes, options)
          if (!(await driver.hasItem(key, options)))
            throw new Error(`The S3 bucket ${settings.bucket} does not exist`)
        }),
    },
  })
  return { storage: prefixStorage(storage, settings.prefix), listPaths: () => listPaths(settings) }
}

async function listPaths({ endpoint, bucket, prefix, ...credentials }: S3Settings): Promise<string[]> {
  const client = new AwsClient({ ...credentials, service: 's3', retries: ATTEMPTS })
  const folder = prefix ? `${prefix}/` : ''
  const keys: string[] = []
  for (let isTruncated = true; isTruncated;) {
    const marker = keys.at(-1)
    const response = await client.fetch(
      `${endpoint.replace(/\/$/, '')}/${bucket}?${new URLSearchParams({ prefix: folder, ...(marker && { marker }) })}`,
    )
    if (!response.ok) throw new Error(`Listing the S3 bucket ${bucket} failed with ${response.status}`)

    let text = ''
    const parser = new SaxesParser()
    isTruncated = false
    parser.on('text', (value) => (text = value))
    parser.on('closetag', ({ name }) =>
      name === 'Key' ? keys.push(text) : name === 'IsTruncated' && (isTruncated = text === 'true'),
    )
    parser.write(await response.text()).close()
  }
  return keys.map((key) => key.slice(folder.length))
}
