import { once } from 'node:events'
import { chownSync, cpSync, existsSync, linkSync, mkdirSync, statSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import lock from '../../package-lock.json'
import { Client } from '../support/client'
import { fileOf } from '../support/files'
import { folder } from '../support/for-this-test'
import { ADMIN, commandIn, postmaster, ROOT, runCommand, startServer } from '../support/server'

async function start(settings, options) {
  const server = await startServer(settings, options)
  onTestFinished(() => (settings?.MILLWRIGHT_DATA_DIR ? server.stop() : server.remove()))
  return server
}

/** What the built command needs to run, copied into a folder that only its owner can enter. */
function privateInstall() {
  const root = folder()
  const needed = Object.entries(lock.packages)
    .filter(([path, { dev, devOptional }]) => path && !dev && !devOptional && existsSync(join(ROOT, path)))
    .map(([path]) => path)
  for (const path of [
    '.output',
    'drizzle',
    'locales',
    ...needed.filter((path) => !/node_modules\/(node|pdfjs-dist|@napi-rs.*|@img.*)$/.test(path)),
  ]) {
    cpSync(join(ROOT, path), join(root, path), { recursive: true, verbatimSymlinks: true })
  }
  try {
    linkSync(process.execPath, join(root, 'node'))
  } catch {
    cpSync(process.execPath, join(root, 'node'))
  }
  return root
}

describe('starting', () => {
  it.each([
    ['SIGTERM', false],
    ['SIGKILL', false],
    ['SIGKILL', true],
  ])('keeps everything after %s (database killed too: %s)', async (signal, both) => {
    const first = await start()
    const api = await Client.signIn(first.url)
    const { id } = await api.upload({ siteId: (await api.site()).id }, fileOf('a.txt', 'kept'))
    const database = postmaster(first.dataDir)
    await first.stop(signal)
    if (both) process.kill(database.pid, 'SIGKILL')

    const second = await start({ MILLWRIGHT_DATA_DIR: first.dataDir })
    expect(String(await new Client(second.url, api.headers).bytes(`documents/${id}/file`))).toBe('kept')
  })

  it('runs from a private folder, and leaves it private', async () => {
    const root = privateInstall()
    const server = await start(
      { MILLWRIGHT_DATA_DIR: join(root, 'a'.repeat(120), 'data') },
      { command: commandIn(root) },
    )
    expect(await new Client(server.url).get('health')).toMatchObject({ status: 'ok' })
    expect(statSync(root).mode & 0o777).toBe(0o700)
  })

  // Run by an ordinary user, every other test is this one.
  it.runIf(process.getuid?.() === 0)('runs as an ordinary user', async () => {
    const DAEMON = 1
    const root = privateInstall()
    mkdirSync(join(root, 'home'))
    for (const path of [root, join(root, 'home')]) chownSync(path, DAEMON, DAEMON)
    const server = await start(
      { MILLWRIGHT_DATA_DIR: join(root, 'home/data') },
      { command: commandIn(root, join(root, 'node')), uid: DAEMON, gid: DAEMON, cwd: root },
    )
    expect((await Client.signIn(server.url)).user.role).toBe('admin')
  })

  it('uses DATABASE_URL in place of its own database', async () => {
    const host = await start()
    await host.query('create database external')
    const server = await start({ DATABASE_URL: host.databaseUrl().replace(/postgres$/, 'external') })
    await (await Client.signIn(server.url)).site({ name: 'External' })
    expect([
      await server.query('select name from sites'),
      await host.query('select name from sites'),
    ]).toEqual([[{ name: 'External' }], []])
    expect(statSync(join(server.dataDir, 'postgres'), { throwIfNoEntry: false })).toBeUndefined()
  })

  it('prints a set-up link that works once', async () => {
    const noAdmin = { MILLWRIGHT_ADMIN_EMAIL: '', MILLWRIGHT_ADMIN_PASSWORD: '' }
    const server = await start({ MILLWRIGHT_DATA_DIR: folder(), ...noAdmin })
    const code = /setup\?code=(\S+)/.exec(server.output())[1]
    const setUp = async (given) =>
      (await new Client(server.url).send('POST', 'auth/setup', { ...ADMIN, name: 'First', code: given }))
        .status
    expect([await setUp('guess'), await setUp(code), await setUp(code)]).toEqual([400, 201, 403])
  })
})

describe('plain messages', () => {
  async function expectPlainFailure(settings, message) {
    const { status, output } = await runCommand(['serve'], { MILLWRIGHT_DATA_DIR: folder(), ...settings })
    expect([status, output]).toEqual([1, expect.stringContaining(message)])
    expect(output).not.toMatch(/\n\s+at /)
  }

  it('names a taken port', async () => {
    const squatter = createServer().listen(0, '127.0.0.1')
    onTestFinished(() => squatter.close())
    await once(squatter, 'listening')
    await expectPlainFailure(
      { PORT: String(squatter.address().port) },
      `Port ${squatter.address().port} is already in use`,
    )
  })

  it('names a data folder in use, and leaves its server running', async () => {
    const server = await start()
    await expectPlainFailure(
      { MILLWRIGHT_DATA_DIR: server.dataDir },
      'Another Millwright is using the data folder',
    )
    expect(await new Client(server.url).get('health')).toMatchObject({ status: 'ok' })
    await expectPlainFailure(
      { DATABASE_URL: server.databaseUrl().replace(/postgres$/, 'absent') },
      'database "absent" does not exist',
    )
  })

  it('names a setting that is not valid', async () => {
    await expectPlainFailure({ PORT: 'abc' }, 'PORT is not valid')
    await expectPlainFailure(
      { MILLWRIGHT_ADMIN_PASSWORD: 'short' },
      'MILLWRIGHT_ADMIN_PASSWORD: Use at least 8',
    )
  })
})

it('loads the demo plant into a running server, once', async () => {
  const server = await start()
  const demo = () => runCommand(['demo'], { MILLWRIGHT_DATA_DIR: server.dataDir })
  expect(await demo()).toMatchObject({ status: 0 })
  expect(await demo()).toMatchObject({
    status: 1,
    output: expect.stringContaining('only where there is no site'),
  })

  const api = await Client.signIn(server.url)
  expect([(await api.get('sites')).totalItems, (await api.get('machines')).totalItems]).toEqual([2, 12])
  const [manual] = (await api.get('documents')).items
  expect(String(await api.bytes(manual.fileUrl))).toMatch(/^%PDF/)
})
