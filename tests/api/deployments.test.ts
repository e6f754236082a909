import { chmodSync, existsSync } from 'node:fs'
import { request } from 'node:https'
import { join } from 'node:path'
import { afterAll, describe, expect, it, onTestFinished } from 'vitest'
import { Client } from '../support/client'
import { DEBIAN_15, startExternalDatabase } from '../support/external-database'
import { fileOf } from '../support/files'
import { folder, start } from '../support/for-this-test'
import { programNamed, startNginx, startPgBouncer } from '../support/programs'
import { ADMIN, runCommand } from '../support/server'

const PATIENCE = { timeout: 120_000 }
const database = await startExternalDatabase()
afterAll(() => database.remove())

const refusalOf = async (settings) =>
  (await runCommand(['serve'], { MILLWRIGHT_DATA_DIR: folder(), ...settings })).output

/** Uses both extensions, the job queue, a backup and a restore. */
async function expectAllToWork(DATABASE_URL) {
  const settings = { DATABASE_URL, MILLWRIGHT_DATA_DIR: folder() }
  const { server, api } = await start(settings)
  const { id } = await api.item('piece', { name: 'Roulement étanche' })
  await api.upload({ pieceId: id }, fileOf('a.txt', 'indexed'))
  await api.post('backups')
  await expect.poll(() => api.names('documents?q=indexed'), PATIENCE).toEqual(['a.txt'])
  await expect
    .poll(async () => (await api.get('administration')).lastRuns.backup.status, PATIENCE)
    .toBe('done')
  expect(await api.get('health')).toEqual({ status: 'ok' })
  expect(server.output()).not.toContain('"level":"error"')
  const [{ name }] = (await api.get('administration')).backups

  await server.stop()
  const backup = join(server.dataDir, 'backups', name)
  expect(await runCommand(['restore', backup, '--force'], settings)).toMatchObject({ status: 0 })
  const restored = await start(settings)
  for (const q of ['etanche', 'roulemant'])
    expect(await restored.api.names(`search?q=${q}`)).toEqual(['Roulement étanche'])
  expect(await restored.server.query('show jit')).toEqual([{ jit: 'off' }])
}

describe('PostgreSQL', () => {
  it('is reached over TLS with one meaning of sslmode, by requests and jobs alike', async () => {
    const secured = await startExternalDatabase({ tls: true })
    onTestFinished(() => secured.remove())
    const url = await secured.newDatabase()
    await expectAllToWork(`${url}?sslmode=require`)
    await start({
      DATABASE_URL: `${await secured.newDatabase()}?sslmode=verify-full&sslrootcert=${secured.certificate}`,
    })
    expect(await refusalOf({ DATABASE_URL: `${url}?sslmode=verify-full` })).toContain(
      'self-signed certificate',
    )
    expect(await refusalOf({ DATABASE_URL: url })).toContain('no encryption')
  })

  it("has its extensions off the search path, and a schema of the user's name", async () => {
    await expectAllToWork(await withOtherSchemas())
  })

  it.runIf(programNamed('pgbouncer'))('stands behind PgBouncer, with such schemas too', async () => {
    await expectAllToWork(await startPgBouncer(await withOtherSchemas()))
  })

  async function withOtherSchemas() {
    const url = await database.newDatabase()
    await database.administer(
      url,
      'create schema "Extensions"; grant usage on schema "Extensions" to public',
      'create extension pg_trgm schema "Extensions"; create extension unaccent schema "Extensions"',
      `create schema authorization ${new URL(url).username}`,
    )
    return url
  }

  it('is named with the statement to run where the user may create no table', async () => {
    const url = await database.newDatabase()
    const { username } = new URL(url)
    await database.administer(url, `alter database ${username} owner to postgres`)
    expect(await refusalOf({ DATABASE_URL: url })).toContain(
      `ALTER DATABASE ${username} OWNER TO ${username};`,
    )
  })

  it('has a changed sorting library reported until the indexes are rebuilt', async () => {
    const settings = { DATABASE_URL: await database.newDatabase(), MILLWRIGHT_DATA_DIR: folder() }
    await (await start(settings)).server.stop()
    await database.administer(
      settings.DATABASE_URL,
      `update pg_collation set collversion = '1.0' where collname = 'natural_order'`,
    )

    const { server, api } = await start(settings)
    const advice = expect.stringContaining('millwright reindex')
    expect(server.output()).toEqual(advice)
    expect(await runCommand(['check'], settings)).toEqual({ status: 1, output: advice })
    expect((await api.get('health')).warnings).toEqual(['changedCollations'])
    expect(await runCommand(['reindex'], settings)).toMatchObject({ status: 0 })
    expect(await api.get('health')).toEqual({ status: 'ok' })
    expect(await runCommand(['check'], settings)).toMatchObject({ status: 0 })
  })

  it.runIf(existsSync(DEBIAN_15))(
    'wrote the data folder in another major version, which moves as the message says',
    async () => {
      const [older, newer] = [{ MILLWRIGHT_DATA_DIR: folder() }, { MILLWRIGHT_DATA_DIR: folder() }]
      const programs = { MILLWRIGHT_POSTGRES_BIN: DEBIAN_15 }
      // Under root, the programs of version 15 need a way to their data as another user.
      chmodSync(older.MILLWRIGHT_DATA_DIR, 0o711)
      const { server, api } = await start({ ...older, ...programs })
      await api.site({ name: 'Kept' })
      await server.stop()
      expect(await refusalOf(older)).toMatch(
        /written by PostgreSQL 15[^]*MILLWRIGHT_POSTGRES_BIN[^]*millwright restore/,
      )

      const backup = join(folder(), 'plant.zip')
      expect(await runCommand(['backup', backup], { ...older, ...programs })).toMatchObject({ status: 0 })
      expect(await runCommand(['restore', backup], newer)).toMatchObject({ status: 0 })
      expect(await (await start(newer)).api.names('sites')).toEqual(['Kept'])
    },
  )
})

describe('wrong passwords', () => {
  const WRONG = { ...ADMIN, password: 'not the password' }

  it.runIf(programNamed('nginx'))(
    'lock out one client behind the shipped nginx, whatever address it claims',
    async () => {
      const { server } = await start({
        NUXT_APP_BASE_URL: '/millwright/',
        MILLWRIGHT_TRUSTED_PROXIES: 'loopback',
      })
      const { port, certificate } = await startNginx(server.url)
      const signIn = (localAddress, credentials, claimed) =>
        new Promise((resolve, reject) => {
          const headers = { 'content-type': 'application/json', 'x-forwarded-for': `10.0.0.${claimed}` }
          const options = { method: 'POST', ca: certificate, localAddress, headers, agent: false }
          request(`https://127.0.0.1:${port}/millwright/api/auth/sign-in/email`, options, (answer) =>
            resolve(answer.resume().statusCode),
          )
            .on('error', reject)
            .end(JSON.stringify(credentials))
        })
      for (let nth = 0; nth < 10; nth++) expect(await signIn('127.0.0.2', WRONG, nth)).toBe(401)
      expect([await signIn('127.0.0.2', ADMIN, 99), await signIn('127.0.0.3', ADMIN, 0)]).toEqual([429, 200])
    },
  )

  it.each([
    ['a trusted proxy is believed, as far as the chain is trusted', '127.0.0.1, 10.1.0.0/16', 200],
    ['any other sender is not', '', 429],
  ])('are counted by address: %s', async (_, MILLWRIGHT_TRUSTED_PROXIES, otherClient) => {
    const { server } = await start({ MILLWRIGHT_TRUSTED_PROXIES })
    const signIn = async (chain, credentials) =>
      (
        await new Client(server.url, { 'x-forwarded-for': chain }).send(
          'POST',
          'auth/sign-in/email',
          credentials,
        )
      ).status
    for (let nth = 0; nth < 10; nth++) await signIn(`9.9.9.${nth}, 192.0.2.1:${5000 + nth}, 10.1.2.3`, WRONG)
    expect([await signIn('192.0.2.1', ADMIN), await signIn('192.0.2.2, 10.1.2.3', ADMIN)]).toEqual([
      429,
      otherClient,
    ])
  })
})
