import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { afterAll, afterEach, expect, it } from 'vitest'
import { formOf } from '../support/client'
import { fileOf, noise, storedKeys } from '../support/files'
import { folder } from '../support/for-this-test'
import { openPlant } from '../support/plant'
import { startS3 } from '../support/s3'
import { runCommand } from '../support/server'

const s3 = await startS3()

/** Stands before the emulator. `fault` gives a status to answer with, or 'silence', or nothing to pass a request on. */
let fault = () => undefined
const front = createServer(async (incoming, outgoing) => {
  const target = s3.settings.MILLWRIGHT_S3_ENDPOINT + incoming.url
  const isAbsent = async () => (await fetch(target, { method: 'HEAD' })).status === 404
  const status = await fault(incoming.method, isAbsent)
  if (status === 'silence') return
  if (status) return void incoming.resume().on('end', () => outgoing.writeHead(status).end())
  const { method, headers } = incoming
  incoming.pipe(
    request(target, { method, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    ),
  )
}).listen(0, '127.0.0.1')
await once(front, 'listening')
afterEach(() => void (fault = () => undefined))
afterAll(() => {
  front.close().closeAllConnections()
  return s3.stop()
})

const settings = { ...s3.settings, MILLWRIGHT_S3_ENDPOINT: `http://127.0.0.1:${front.address().port}` }
const { server, api } = await openPlant(settings)
const owner = { siteId: (await api.site()).id }
const check = () => runCommand(['check'], { ...settings, MILLWRIGHT_DATA_DIR: server.dataDir })

async function purgeNewFile() {
  const { id } = await api.upload(owner, fileOf('a.bin', noise(100)))
  await api.delete(`documents/${id}`)
  await api.delete(`trash/${id}`)
}

it('purges a file where deleting an absent key answers 404', async () => {
  fault = async (method, isAbsent) => method === 'DELETE' && (await isAbsent()) && 404
  const before = storedKeys(server, s3.directory)
  await purgeNewFile()
  expect(storedKeys(server, s3.directory)).toEqual(before)
})

it('has the check report a purged file that could not be deleted, until it is', async () => {
  fault = (method) => method === 'DELETE' && 403
  await purgeNewFile()
  expect(await check()).toEqual({ status: 1, output: expect.stringContaining('Orphaned files') })
  fault = () => undefined
  await purgeNewFile()
  expect(await check()).toMatchObject({ status: 0 })
})

it('rides out requests to slow down', async () => {
  let refusals = 0
  const bytes = noise(1000)
  fault = (method) => method === 'PUT' && ++refusals <= 4 && 503
  const { fileUrl } = await api.upload(owner, fileOf('a.bin', bytes))
  refusals = 0
  fault = (method) => method === 'GET' && ++refusals <= 2 && 500
  expect(await api.bytes(fileUrl)).toEqual(bytes)
})

it('answers 503 to health, an upload and a download while S3 is silent, and recovers', async () => {
  const { fileUrl } = await api.upload(owner, fileOf('a.bin', noise(100)))
  fault = () => 'silence'
  const upload = formOf(owner, { file: fileOf('large.bin', noise(30 * 2 ** 20)) })
  const answers = await Promise.all([
    api.fetch('health'),
    api.fetch(fileUrl),
    api.send('POST', 'documents', upload),
  ])
  expect(answers.map(({ status }) => status)).toEqual([503, 503, 503])
  expect(await server.query('select from loose_keys')).toHaveLength(1)
  fault = () => undefined
  expect((await api.fetch('health')).status).toBe(200)
})

it.each([
  ['an absent key answers 403', {}, async (_, isAbsent) => (await isAbsent()) && 403, /403[^]*s3:ListBucket/],
  [
    'the bucket does not exist',
    { MILLWRIGHT_S3_BUCKET: 'absent' },
    () => undefined,
    /bucket absent.*NoSuchBucket/,
  ],
])('does not start where %s, and says why', async (_, change, misbehave, message) => {
  fault = misbehave
  expect(await runCommand(['serve'], { ...settings, ...change, MILLWRIGHT_DATA_DIR: folder() })).toEqual({
    status: 1,
    output: expect.stringMatching(message),
  })
})
