import { X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { request } from 'node:https'
import { connect } from 'node:net'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { Client } from '../support/client'
import { folder, start } from '../support/for-this-test'
import { selfSigned } from '../support/programs'
import { ADMIN, newDataFolder, runCommand, startServer } from '../support/server'
import { callSecurely, downloadAuthority, openssl, presented, secureUrl } from '../support/tls'

const PATIENCE = { timeout: 120_000 }
const DAY_MS = 24 * 60 * 60 * 1000
const NEW_KEY = '-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes'
const OWN = { MILLWRIGHT_HTTPS: 'on', MILLWRIGHT_HTTPS_NAMES: 'plant.test, Tools, 10.20.0.0/16, fd00::7' }
const MOVABLE_CLOCK = {
  NODE_OPTIONS: `${process.env.TEST_NODE_OPTIONS} --import=${new URL('../support/later-clock.mjs', import.meta.url)}`,
}

const served = async (api) => (await api.get('public/https')).served
const warnings = async (api) => (await api.get('health')).warnings ?? []

describe("Millwright's own authority", async () => {
  const server = await startServer({ ...OWN, NUXT_APP_BASE_URL: '/tools/' })
  afterAll(() => server.remove())
  const api = await Client.signIn(server.url)
  const ca = await downloadAuthority(server)
  const call = (path, options) => callSecurely(server, ca, path, options)
  const { port } = new URL(server.url)

  it('answers both protocols on one port, with a certificate that passes strict checks', async () => {
    expect(server.output()).toContain(`HTTPS is on the same port: ${secureUrl(server)}`)
    expect([(await call('health')).body, await api.get('health')]).toEqual([
      { status: 'ok' },
      { status: 'ok' },
    ])
    const certificate = await presented(server, { ca, servername: 'plant.test' })
    expect(certificate.validToDate - certificate.validFromDate).toBeLessThanOrEqual(397 * DAY_MS)

    const work = folder()
    writeFileSync(join(work, 'ca.pem'), ca)
    writeFileSync(join(work, 'leaf.pem'), certificate.toString())
    for (const name of ['-verify_hostname tools', '-verify_ip fd00::7'])
      expect(openssl(work, `verify -x509_strict -purpose sslserver ${name} -CAfile ca.pem leaf.pem`)).toBe(
        'leaf.pem: OK\n',
      )
    expect(openssl(work, 'x509 -in ca.pem -noout -text')).toContain('Name Constraints: critical')
  })

  it('can vouch for nothing else, even in the hands of someone who has its key', async () => {
    const work = folder()
    const [{ value }] = await server.query(`select value from secrets where name = 'https-authority'`)
    writeFileSync(join(work, 'ca.pem'), ca)
    writeFileSync(join(work, 'ca.key'), JSON.parse(value).key)
    function verdictOn(name, purpose = 'sslserver') {
      const extensions = `-addext subjectAltName=${name} -addext basicConstraints=CA:false`
      openssl(
        work,
        `req ${NEW_KEY} -subj /O=x ${extensions} -CA ca.pem -CAkey ca.key -keyout k -out leaf.pem`,
      )
      return /OK|\w+ subtree violation|unsuitable certificate purpose|$/.exec(
        openssl(work, `verify -purpose ${purpose} -CAfile ca.pem leaf.pem`),
      )[0]
    }
    const verdicts = {
      'DNS:plant.test': 'OK',
      'IP:10.20.3.4': 'OK',
      'DNS:bank.example': 'permitted subtree violation',
      'DNS:shop.tools': 'excluded subtree violation',
      'IP:10.21.0.1': 'permitted subtree violation',
      'IP:2001:db8::1': 'permitted subtree violation',
      'email:boss@plant.test': 'permitted subtree violation',
      'URI:https://bank.example/': 'permitted subtree violation',
    }
    expect(Object.fromEntries(Object.keys(verdicts).map((name) => [name, verdictOn(name)]))).toEqual(verdicts)
    expect(verdictOn('DNS:plant.test', 'smimesign')).toBe('unsuitable certificate purpose')
  })

  it('tells anyone its certificate, names and fingerprint, and not its key', async () => {
    expect(ca).toBe(new X509Certificate(ca).toString())
    expect(await served(new Client(server.url))).toEqual({
      expiresAt: (await presented(server)).validToDate.toISOString(),
      origin: `https://127.0.0.1:${port}`,
      coversOrigin: true,
      trustPageUrl: `http://plant.test:${port}/tools/trust`,
      authority: {
        name: expect.stringMatching(/^Millwright \w{6}$/),
        fingerprint: new X509Certificate(ca).fingerprint256,
        expiresAt: expect.any(String),
        names: ['plant.test', 'tools', '10.20.0.0/16', 'fd00::7', 'localhost', '127.0.0.1'],
        missingNames: [],
      },
    })
  })

  it.each([
    ['plant.test', 'https://plant.test:80', true],
    ['other.test:443', 'https://other.test', false],
    ['a"b;c', 'https://localhost:80', true],
  ])('offers a plain page at %s the origin %s', async (host, origin, coversOrigin) => {
    const client = new Client(server.url, { 'x-forwarded-host': host })
    expect(await served(client)).toMatchObject({ origin, coversOrigin })
    const page = await client.fetch('/tools/trust')
    expect(page.headers.get('content-security-policy')).toContain(`connect-src 'self' ${origin};`)
  })

  it('prints labels for plain HTTP, and never forces a device off it', async () => {
    const { id } = await api.machine()
    const { body, headers } = await call(`labels?recordId=${id}`, { headers: api.headers })
    expect(body.items[0].url.startsWith(`${server.url}q/`)).toBe(true)
    expect((await fetch(body.items[0].url, { redirect: 'manual' })).status).toBe(200)
    expect(headers).not.toHaveProperty('strict-transport-security')

    const proxied = await api.with({ 'x-forwarded-proto': 'https' }).send('GET', 'health')
    expect(proxied.headers.get('strict-transport-security')).toBe('max-age=15552000')
  })

  it('keeps a secure sign-in apart from a plain one, and ends both at once', async () => {
    const [line] = (await call('auth/sign-in/email', { body: ADMIN })).headers['set-cookie']
    expect(line).toMatch(/^__Secure-millwright_session=.*; Secure/)
    const cookies = [line.split(';')[0], (await Client.signIn(server.url)).headers.cookie]
    const isSignedIn = async (cookie) =>
      (await call('auth/session', { headers: { cookie } })).body.user !== null
    for (const cookie of [...cookies, `__Secure-millwright_session=ended; ${cookies[1]}`])
      expect(await isSignedIn(cookie)).toBe(true)

    await call('auth/sign-out', { body: {}, headers: { cookie: cookies.join('; ') } })
    for (const cookie of cookies) expect(await isSignedIn(cookie)).toBe(false)
  })

  it('counts wrong passwords by the address of the client', async () => {
    const { credentials } = await api.newUser('viewer')
    const signIn = async (localAddress, body) =>
      (await call('auth/sign-in/email', { localAddress, body })).status
    for (let nth = 0; nth < 10; nth++)
      await signIn('127.0.0.2', { ...credentials, password: 'not the password' })
    expect([await signIn('127.0.0.2', credentials), await signIn('127.0.0.3', credentials)]).toEqual([
      429, 200,
    ])
  })

  it('comes back from a backup on another host, which reports its new name until it is replaced', async () => {
    const backup = join(folder(), 'plant.zip')
    const moved = {
      ...OWN,
      MILLWRIGHT_HTTPS_NAMES: 'new.test, 10.20.3.4',
      MILLWRIGHT_DATA_DIR: newDataFolder(),
    }
    expect(await runCommand(['backup', backup], { MILLWRIGHT_DATA_DIR: server.dataDir })).toMatchObject({
      status: 0,
    })
    expect(await runCommand(['restore', backup, '--force'], moved)).toMatchObject({ status: 0 })

    const restored = await start(moved)
    expect((await presented(restored.server, { ca })).checkIP('10.20.3.4')).toBeDefined()
    expect((await served(restored.api)).authority.missingNames).toEqual(['new.test'])
    expect(await warnings(restored.api)).toEqual(['certificateNameMissing'])

    expect((await runCommand(['replace-authority'], moved)).output).toContain('may vouch for new.test')
    await expect.poll(() => warnings(restored.api), PATIENCE).toEqual([])
    await presented(restored.server, { ca: await downloadAuthority(restored.server), servername: 'new.test' })
    await expect(presented(restored.server, { ca })).rejects.toThrow('unable to verify')
  })

  it('is shared by a second server, which renews its certificate while it runs', async () => {
    const { server: second } = await start({
      ...OWN,
      DATABASE_URL: server.databaseUrl(),
      ...MOVABLE_CLOCK,
    })
    const first = await presented(second, { ca })
    process.kill(second.pid, 'SIGUSR2')
    await expect
      .poll(async () => (await presented(second)).serialNumber, PATIENCE)
      .not.toBe(first.serialNumber)

    const work = folder()
    writeFileSync(join(work, 'ca.pem'), ca)
    writeFileSync(join(work, 'leaf.pem'), (await presented(second)).toString())
    const afterTheFirst = (first.validToDate.getTime() + DAY_MS) / 1000
    expect(openssl(work, `verify -attime ${afterTheFirst} -CAfile ca.pem leaf.pem`)).toBe('leaf.pem: OK\n')
  })
})

it('needs one setting, and on a stop finishes a request over HTTPS and drops silent connections', async () => {
  const { server, api } = await start({ MILLWRIGHT_HTTPS: 'on' })
  expect((await served(api)).authority.names).toContain(`${hostname().toLowerCase().split('.')[0]}.local`)

  const { port } = new URL(server.url)
  const [silent, stalled] = [connect(port, '127.0.0.1'), connect(port, '127.0.0.1')]
  stalled.write(Buffer.of(0x16))
  const dropped = Promise.all([silent, stalled].map((socket) => once(socket.resume(), 'close')))
  const underWay = request(`${secureUrl(server)}api/sites`, {
    method: 'POST',
    ca: await downloadAuthority(server),
    headers: { ...api.headers, 'content-type': 'application/json', expect: '100-continue' },
  })
  await once(underWay, 'continue')

  const stopped = server.stop()
  await dropped
  const [answer] = await once(underWay.end('{"name":"Late"}'), 'response')
  expect([answer.resume().statusCode, await stopped]).toEqual([201, 0])
})

describe('given files', () => {
  it('are served, and read again when they change, unless they are then unusable', async () => {
    const [files, next] = [selfSigned(folder()), selfSigned(folder())]
    const [ca, nextCa] = [files, next].map(({ certificate }) => readFileSync(certificate))
    const { server, api } = await start({
      MILLWRIGHT_HTTPS_CERTIFICATE: files.certificate,
      MILLWRIGHT_HTTPS_KEY: files.key,
      ...MOVABLE_CLOCK,
    })
    expect(await served(api)).toMatchObject({ authority: null, coversOrigin: true })
    expect((await api.refused('GET', 'public/https/authority.crt')).statusCode).toBe(404)

    copyFileSync(next.certificate, files.certificate)
    await expect.poll(() => warnings(api), PATIENCE).toEqual(['certificateUnusable'])
    await expect.poll(server.output, PATIENCE).toContain('does not belong to the first certificate')
    expect((await callSecurely(server, ca, 'health')).status).toBe(200)

    copyFileSync(next.key, files.key)
    await expect.poll(() => warnings(api), PATIENCE).toEqual([])
    expect((await callSecurely(server, nextCa, 'health')).status).toBe(200)

    process.kill(server.pid, 'SIGUSR2')
    await expect.poll(() => warnings(api), PATIENCE).toContain('certificateExpiring')
  })
})

it('refuses to start on a bad setting or file, and names the cause', async () => {
  const work = folder()
  const { certificate, key } = selfSigned(work)
  openssl(work, 'pkey -in server.key -aes256 -passout pass:secret -out locked.key')
  const given = (MILLWRIGHT_HTTPS_CERTIFICATE, MILLWRIGHT_HTTPS_KEY) => ({
    MILLWRIGHT_HTTPS_CERTIFICATE,
    MILLWRIGHT_HTTPS_KEY,
  })
  for (const [settings, cause] of [
    [{ MILLWRIGHT_HTTPS: 'maybe' }, 'MILLWRIGHT_HTTPS is not valid: expected on or off'],
    [{ ...OWN, MILLWRIGHT_HTTPS_NAMES: '0.0.0.0/0' }, 'MILLWRIGHT_HTTPS_NAMES is not valid'],
    [{ ...OWN, MILLWRIGHT_HTTPS_NAMES: '192.168.1.300' }, 'MILLWRIGHT_HTTPS_NAMES is not valid'],
    [{ MILLWRIGHT_HTTPS_NAMES: 'plant.test' }, 'MILLWRIGHT_HTTPS must be set too'],
    [{ ...OWN, ...given(certificate, key) }, 'a given certificate has names of its own'],
    [given('', key), 'MILLWRIGHT_HTTPS_CERTIFICATE must be set too'],
    [given(join(work, 'absent.pem'), key), 'absent.pem cannot be read (ENOENT)'],
    [given(key, certificate), 'server.key holds no certificate'],
    [given(certificate, ''), 'server.crt holds no private key'],
    [given(certificate, join(work, 'locked.key')), 'locked.key has a passphrase'],
  ]) {
    const { status, output } = await runCommand(['serve'], { MILLWRIGHT_DATA_DIR: work, ...settings })
    expect([status, output]).toEqual([1, expect.stringContaining(cause)])
    expect(output).not.toMatch(/\n\s+at /)
  }
})
