import { renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, it, onTestFinished } from 'vitest'
import { Client, formOf } from '../support/client'
import { openCrashPlant } from '../support/crashes'
import { startExternalDatabase } from '../support/external-database'
import { fileOf, noise, pdfOf, storedKeys } from '../support/files'
import { startS3 } from '../support/s3'
import { ADMIN, commandIn, newFolder, removeFolder, ROOT, startServer } from '../support/server'

const database = await startExternalDatabase()
afterAll(() => database.remove())
const PATIENCE = { timeout: 120_000 }

async function start(settings, options) {
  const server = await startServer(
    { DATABASE_URL: settings?.DATABASE_URL ?? (await database.newDatabase()), ...settings },
    options,
  )
  onTestFinished(() => server.remove())
  return { server, api: await Client.signIn(server.url) }
}

it('keeps every acknowledged write, and shows no half action, through kill -9', async () => {
  const plant = await openCrashPlant()
  onTestFinished(() => plant.remove())
  for (const [victim, delayMs] of [
    ['server', 700],
    ['database', 700],
    ['both', 1200],
  ]) {
    await plant.crash(victim, delayMs)
    expect(await plant.audit()).toEqual([])
  }
  expect(plant.acknowledged.saves.length).toBeGreaterThan(0)
  expect(await plant.check()).toMatchObject({ status: 0 })
})

it('answers 503 while the database is away, and recovers by itself, jobs included', async () => {
  const { api } = await start()
  const site = await api.site()
  database.stop()
  try {
    for (const path of ['health', 'sites'])
      expect(await api.refused('GET', path)).toMatchObject({ statusCode: 503, code: 'unavailable' })
  } finally {
    database.start()
  }
  await expect.poll(async () => (await api.send('GET', 'sites')).status, PATIENCE).toBe(200)
  await api.upload({ siteId: site.id }, fileOf('a.txt', 'recovered'))
  await expect.poll(() => api.names('documents?q=recovered'), PATIENCE).toEqual(['a.txt'])
})

it('refuses an upload that does not fit on the disk, and keeps nothing of it', async () => {
  const limited = join(newFolder(), 'node')
  onTestFinished(() => removeFolder(join(limited, '..')))
  // The kernel refuses any write past 512 KiB, as it would on a full disk.
  writeFileSync(limited, `#!/bin/sh\nulimit -f 1024\nexec "${process.execPath}" "$@"\n`, { mode: 0o755 })
  const { server, api } = await start({}, { command: commandIn(ROOT, limited) })
  const comment = { content: 'x', entityType: 'site', entityId: (await api.site()).id }

  const files = [fileOf('small.bin', noise(100)), fileOf('large.bin', noise(3 * 2 ** 20))]
  expect(await api.refused('POST', 'comments', formOf(comment, { files }))).toMatchObject({
    statusCode: 507,
    code: 'storage_full',
  })
  expect([(await api.get('comments')).totalItems, storedKeys(server)]).toEqual([0, []])
  expect((await api.post('comments', formOf(comment, { files: files[0] }))).documents).toHaveLength(1)
})

it('tells when storage fails or is absent, and does not start without it', async () => {
  const { server, api } = await start()
  const owner = { siteId: (await api.site()).id }
  const { fileUrl } = await api.upload(owner, fileOf('a.bin', noise(100)))
  const [files, aside] = ['files', 'aside'].map((name) => join(server.dataDir, name))
  const again = () => startServer({ DATABASE_URL: server.databaseUrl(), MILLWRIGHT_DATA_DIR: server.dataDir })

  renameSync(files, aside)
  await expect(again()).rejects.toThrow('The database names files, but the storage')
  writeFileSync(files, 'not a folder')
  expect((await api.send('GET', 'health')).status).toBe(503)
  expect(
    (await api.send('POST', 'documents', formOf(owner, { file: fileOf('b.bin', noise(100)) }))).status,
  ).toBe(503)

  renameSync(files, `${files}.broken`)
  renameSync(aside, files)
  expect([
    (await api.send('GET', 'health')).status,
    await api.names('documents'),
    (await api.bytes(fileUrl)).length,
  ]).toEqual([200, ['a.bin'], 100])
})

it('lets two servers share a database and a bucket: one migration, one job, one sign-in', async () => {
  const s3 = await startS3()
  onTestFinished(() => s3.stop())
  const settings = { ...s3.settings, DATABASE_URL: await database.newDatabase() }
  const [one, two] = await Promise.all([start(settings), start(settings)])
  const [{ runs, distinct }] = await one.server.query(
    'select count(*) as runs, count(distinct hash) as distinct from drizzle.__drizzle_migrations',
  )
  expect([runs, (await one.api.get('users')).totalItems]).toEqual([distinct, 1])

  const elsewhere = new Client(two.server.url, one.api.headers)
  const { id } = await one.api.upload(
    { siteId: (await elsewhere.site()).id },
    fileOf('a.pdf', await pdfOf('shared')),
  )
  const { url } = await one.api.post(`documents/${id}/share`, { expiresIn: 600 })
  expect((await fetch(url.replace(one.server.url, two.server.url))).status).toBe(200)

  await elsewhere.post('checks')
  const runsOf = () => (one.server.output() + two.server.output()).match(/The check is done/g)?.length
  await expect
    .poll(
      () =>
        one.server.query(
          `select state from pgboss.job where name = 'check' and data ->> 'isManual' = 'true'`,
        ),
      PATIENCE,
    )
    .toEqual([{ state: 'completed' }])
  await expect.poll(runsOf, PATIENCE).toBeGreaterThan(0)
  expect(await one.server.query(`select retry_count from pgboss.job where name = 'render-document'`)).toEqual(
    [{ retry_count: 0 }],
  )
})

it('logs each write as JSON with its request id and no secret, and lets an upload finish before it stops', async () => {
  const { server, api } = await start({ MILLWRIGHT_LOG_LEVEL: 'debug' })
  const {
    headers,
    body: { token },
  } = await api.send('POST', 'tokens', { name: 'x' })
  const siteId = (await api.site()).id
  const { url } = await api.post(
    `documents/${(await api.upload({ siteId }, fileOf('a.bin', 'a'))).id}/share`,
    { expiresIn: 60 },
  )
  await (await fetch(url)).text()

  const form = new Response(formOf({ siteId, file: fileOf('slow.bin', noise(200_000)) }))
  const bytes = new Uint8Array(await form.arrayBuffer())
  const { readable, writable } = new TransformStream()
  const upload = api.fetch('documents', {
    method: 'POST',
    body: readable,
    duplex: 'half',
    headers: { 'content-type': form.headers.get('content-type') },
  })
  const writer = writable.getWriter()
  void writer.write(bytes.subarray(0, 100_000))
  await expect.poll(() => server.query('select from loose_keys'), PATIENCE).toHaveLength(1)
  const stopped = server.stop()
  await expect.poll(server.output, PATIENCE).toContain('Stopping.')
  void writer.write(bytes.subarray(100_000)).then(() => writer.close())
  expect([(await upload).status, await stopped]).toEqual([201, 0])

  const lines = server
    .output()
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line))
  expect(lines).toContainEqual(
    expect.objectContaining({
      requestId: headers.get('x-request-id'),
      method: 'POST',
      path: '/api/tokens',
      status: 201,
      userId: api.user.id,
    }),
  )
  for (const secret of [token, ADMIN.password, api.headers.cookie.split('=')[1], url.slice(-64)])
    expect(server.output()).not.toContain(secret)
})
