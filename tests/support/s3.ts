import S3rver from '@20minutes/s3rver'
import { newFolder, removeFolder } from './server'

/** Starts an S3 emulator with one bucket, and gives the settings that point Millwright at it. */
export async function startS3() {
  const directory = newFolder()
  const s3 = new S3rver({
    port: 0,
    address: '127.0.0.1',
    silent: true,
    directory,
    configureBuckets: [{ name: 'plant' }],
  })
  const { port } = await s3.run()
  return {
    directory,
    settings: {
      MILLWRIGHT_S3_ENDPOINT: `http://127.0.0.1:${port}`,
      MILLWRIGHT_S3_BUCKET: 'plant',
      MILLWRIGHT_S3_PREFIX: 'millwright',
      MILLWRIGHT_S3_ACCESS_KEY_ID: 'S3RVER',
      MILLWRIGHT_S3_SECRET_ACCESS_KEY: 'S3RVER',
    },
    async stop() {
      s3.httpServer.closeAllConnections()
      await s3.close()
      removeFolder(directory)
    },
  }
}
