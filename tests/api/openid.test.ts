import getPort from 'get-port'
import { expect, it, onTestFinished } from 'vitest'
import { Client } from '../support/client'
import { start } from '../support/for-this-test'
import { startIdentityProvider } from '../support/identity-provider'
import { ADMIN } from '../support/server'

async function withProvider(settings, options) {
  const port = await getPort({ host: '127.0.0.1' })
  const provider = await startIdentityProvider(`http://127.0.0.1:${port}/api/auth/oidc/callback`, options)
  onTestFinished(() => provider.stop())
  const { server, api } = await start({ ...provider.settings, PORT: String(port), ...settings })

  /** Follows the redirects as a browser would, and gives the address of the user who is then signed in. */
  async function signInAs(account) {
    provider.account = account
    const cookies = new Map()
    const cookie = () => [...cookies.values()].join('; ')
    for (let url = `${server.url}api/auth/oidc`; url;) {
      const answer = await fetch(url, { redirect: 'manual', headers: { cookie: cookie() } })
      for (const [pair] of answer.headers.getSetCookie().map((line) => line.split(';')))
        cookies.set(pair.split('=')[0], pair)
      url = answer.headers.has('location') && new URL(answer.headers.get('location'), url)
    }
    return (await new Client(server.url, { cookie: cookie() }).get('auth/session')).user?.email
  }
  const expectLogged = (text) => expect.poll(server.output, { timeout: 60_000 }).toContain(text)
  return { api, signInAs, expectLogged }
}

it('binds a user to their id at the provider, until an administrator unlinks it', async () => {
  const { api, signInAs, expectLogged } = await withProvider()
  expect(await signInAs({ sub: 'first', email: ADMIN.email })).toBe(ADMIN.email)
  expect(await signInAs({ sub: 'second', email: ADMIN.email })).toBeUndefined()
  await expectLogged('signs in as another account')
  expect(await signInAs({ sub: 'first', email: 'renamed@plant.test' })).toBe(ADMIN.email)

  expect(await api.patch(`users/${api.user.id}`, { unlinkOpenId: true })).toMatchObject({ usesOpenId: false })
  expect(await signInAs({ sub: 'second', email: ADMIN.email })).toBe(ADMIN.email)
})

it.each([
  [{ email: ADMIN.email, email_verified: false }, 'MILLWRIGHT_OIDC_TRUST_EMAIL', 'true'],
  [{ sub: 'a', upn: ADMIN.email.toUpperCase() }, 'MILLWRIGHT_OIDC_EMAIL_CLAIM', 'upn'],
  [{ sub: 'a', preferred_username: ADMIN.email }, 'MILLWRIGHT_OIDC_EMAIL_CLAIM', 'preferred_username'],
])('refuses %j and logs the setting to use, then takes it with %s=%s', async (account, name, value) => {
  const plain = await withProvider()
  expect(await plain.signInAs(account)).toBeUndefined()
  await plain.expectLogged(name)
  expect(await (await withProvider({ [name]: value })).signInAs(account)).toBe(ADMIN.email)
})

it.each([
  ['misreads a secret in the header', { refusesHeader: true }],
  ['offers both ways, and holds this client to the header', { refusesHeader: false }],
  ['offers only the header', { refusesHeader: false, clientAuthMethods: ['client_secret_basic'] }],
])('signs in where the provider %s', async (_, { refusesHeader, ...configuration }) => {
  function intercept({ url, headers }, response) {
    if (url !== '/token' || 'authorization' in headers !== refusesHeader) return false
    return response.writeHead(400, { 'content-type': 'application/json' }).end('{"error":"invalid_client"}')
  }
  const { signInAs } = await withProvider({}, { intercept, ...configuration })
  expect(await signInAs({ email: ADMIN.email })).toBe(ADMIN.email)
})
