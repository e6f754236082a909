import type { RequestListener } from 'node:http'
import { pathToFileURL } from 'node:url'
import { setFlagsFromString } from 'node:v8'
import { assertUsable, readCertificateFiles } from '#server/features/operations/https/certificate-files'
import { closeDatabase } from '#server/platform/database/client'
import { changedCollations } from '#server/platform/database/collations'
import { packagePath } from '#server/platform/package-root'
import { settings, unknownSettings } from '#server/platform/settings'
import { assertStorageIsThere } from '#server/platform/storage/presence'
import { prepareDatabase } from './database'
import { FAULTS } from './faults'
import { listen } from './listen'
import type { SharedPort } from './share-port'
import { stopSignal } from './stop-signal'
import { announce, createConfiguredAdmin } from './welcome'

/** What server/entry.ts exports. */
interface BuiltServer {
  listener: RequestListener
  keepCertificate: (present: SharedPort['present']) => Promise<void>
  close: () => Promise<void>
}

/** Reports a bad file before anything slow is started. */
async function checkCertificateFiles(): Promise<void> {
  const { servesHttps, certificateFiles: files } = settings()
  if (servesHttps && files) assertUsable(await readCertificateFiles(files), files)
}

export async function serve(): Promise<void> {
  // V8 counts the buffers of a streamed file against the heap. With a small heap, that caused a full collection every
  // 15 MB, a third of an upload's time. Letting the heap grow this much avoids that, and a large import needs no more
  // memory for it.
  setFlagsFromString('--heap-growing-percent=300')

  const stopped = stopSignal()
  console.log(`Data folder: ${settings().dataDir}`)
  for (const name of unknownSettings())
    console.warn(`${name} is not a setting of Millwright, and is ignored.`)
  await checkCertificateFiles()
  const http = await listen()
  await using _database = await prepareDatabase('alone')
  await assertStorageIsThere()
  await createConfiguredAdmin()
  for (const name of await changedCollations()) console.warn(`${FAULTS.changedCollations}: ${name}`)

  process.env.NUXT_APP_BASE_URL = settings().basePath
  process.env.NODE_ENV ??= 'production'
  const server: BuiltServer = await import(pathToFileURL(packagePath('.output/server/index.mjs')).href)
  if (http.https) await server.keepCertificate(http.https.present)
  http.answerWith(server.listener)
  await announce(http.port, http.https !== undefined)
  // The server has a pool of its own.
  await closeDatabase()

  await stopped
  console.log('Stopping.')
  await http.close()
  await server.close()
}
