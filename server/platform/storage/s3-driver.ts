import { SaxesParser } from 'saxes'
import { createStorage, prefixStorage, type Driver } from 'unstorage'
import { S3Client, type S3Settings } from './s3-client'
import type { Store } from './store'

export function s3Store(settings: S3Settings): Store {
  const client = new S3Client(settings)
  return {
    storage: prefixStorage(createStorage({ driver: s3Driver(client) }), settings.prefix),
    listPaths: () => listPaths(client, settings),
  }
}

/** unstorage's own S3 driver has no time limit, fails on deleting an absent key, and takes a failed write for done. */
function s3Driver(client: S3Client): Driver {
  const pathOf = (key: string): string => `/${key.split(':').map(encodeURIComponent).join('/')}`
  return {
    name: 's3',
    hasItem: async (key) => (await client.send('HEAD', pathOf(key))) !== null,
    getItem: async (key) => (await client.send('GET', pathOf(key)))?.toString() ?? null,
    getItemRaw: (key) => client.send('GET', pathOf(key)),
    setItemRaw: async (key, bytes: Uint8Array) => void (await client.send('PUT', pathOf(key), bytes)),
    removeItem: async (key) => void (await client.send('DELETE', pathOf(key))),
    getKeys: () => Promise.reject(new Error('Use `listPaths`, which pages and keeps to the prefix')),
  }
}

async function listPaths(client: S3Client, { bucket, prefix }: S3Settings): Promise<string[]> {
  const folder = prefix ? `${prefix}/` : ''
  const keys: string[] = []
  for (let isTruncated = true; isTruncated;) {
    const marker = keys.at(-1)
    const query = `prefix=${encodeURIComponent(folder)}${marker ? `&marker=${encodeURIComponent(marker)}` : ''}`
    const listing = await client.send('GET', `?${query}`)
    if (!listing) throw new Error(`The S3 bucket ${bucket} does not exist`)

    let text = ''
    const parser = new SaxesParser()
    isTruncated = false
    parser.on('text', (value) => (text = value))
    parser.on('closetag', ({ name }) =>
      name === 'Key' ? keys.push(text) : name === 'IsTruncated' && (isTruncated = text === 'true'),
    )
    parser.write(listing.toString()).close()
  }
  return keys.map((key) => key.slice(folder.length))
}
