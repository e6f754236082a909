import { prefixStorage, createStorage, type Storage } from 'unstorage'
import s3Driver from 'unstorage/drivers/s3'

export interface S3Settings {
  endpoint: string
  region: string
  bucket: string
  accessKeyId: string
  secretAccessKey: string
  prefix: string
}

/** unstorage's S3 driver, with two of its habits mended. Never list or clear it: both ignore the prefix. */
export function s3Storage({ prefix, ...connection }: S3Settings): Storage {
  const driver = s3Driver(connection)
  const storage = createStorage({
    driver: {
      ...driver,
      async getItemRaw(key, options) {
        const bytes = await driver.getItemRaw?.(key, options)
        return bytes instanceof ArrayBuffer ? Buffer.from(bytes) : null
      },
      // It takes the 404 of a missing bucket for a success.
      async setItemRaw(key, bytes, options) {
        await driver.setItemRaw?.(key, bytes, options)
        if (!(await driver.hasItem(key, options)))
          throw new Error(`The S3 bucket ${connection.bucket} does not exist`)
      },
    },
  })
  return prefixStorage(storage, prefix)
}
