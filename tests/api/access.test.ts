import { request } from 'node:http'
import { expect, it } from 'vitest'
import { Client } from '../support/client'
import { openPlant } from '../support/plant'
import { ADMIN, runCommand } from '../support/server'

const { server, api } = await openPlant()
const signIn = (credentials, headers) =>
  new Client(server.url, headers).send('POST', 'auth/sign-in/email', credentials)

it('limits wrong passwords for one account, and lets the rest of the plant in from the same address', async () => {
  const [guessed, colleague] = [await api.newUser('viewer'), await api.newUser('viewer')]
  for (let attempt = 0; attempt < 10; attempt++)
    expect((await signIn({ ...guessed.credentials, password: 'wrong' })).status).toBe(401)
  const locked = await signIn(guessed.credentials, { 'x-forwarded-for': '192.0.2.1' })
  expect([locked.status, Number(locked.headers.get('retry-after')) > 0]).toEqual([429, true])
  expect((await signIn(colleague.credentials)).status).toBe(200)

  await api.patch(`users/${guessed.user.id}`, { password: 'a new password' })
  expect((await signIn({ ...guessed.credentials, password: 'a new password' })).status).toBe(200)
  expect((await guessed.send('GET', 'sites')).status).toBe(401)
})

it('lets a user change their own password, which ends their other sign-ins', async () => {
  const user = await api.newUser('viewer')
  const change = (currentPassword) =>
    user.send('POST', 'auth/change-password', { currentPassword, newPassword: 'another password' })
  expect((await change('wrong')).body.errors[0].path).toBe('currentPassword')
  const cookie = (await change(user.credentials.password)).headers.get('set-cookie').split(';')[0]
  expect([
    (await user.send('GET', 'sites')).status,
    (await user.with({ cookie }).send('GET', 'sites')).status,
  ]).toEqual([401, 200])
})

it('rescues a locked-out admin from the command line', async () => {
  const { user } = await api.newUser('admin')
  await api.delete(`users/${user.id}`)
  const settings = { MILLWRIGHT_DATA_DIR: server.dataDir }
  const [, password] = /is: (\S+)/.exec((await runCommand(['reset-password', user.email], settings)).output)
  expect((await signIn({ email: user.email, password })).status).toBe(200)
  expect(await runCommand(['reset-password', 'nobody@plant.test'], settings)).toMatchObject({
    status: 1,
    output: expect.stringContaining(ADMIN.email),
  })
})

it('keeps an admin of one site from widening any account, and from backups', async () => {
  const local = await api.newUser('admin', { siteIds: [(await api.site()).id] })
  for (const [method, path, body] of [
    ['PATCH', `users/${local.user.id}`, { siteIds: [] }],
    ['PATCH', `users/${api.user.id}`, { password: 'taken over' }],
    ['POST', 'backups'],
  ]) {
    expect((await local.send(method, path, body)).status).toBe(403)
  }
})

it('signs in over plain HTTP by a plant address, and behind an HTTPS proxy', async () => {
  const cookieFor = (headers) =>
    new Promise((resolve) => {
      const options = { method: 'POST', headers: { 'content-type': 'application/json', ...headers } }
      request(`${server.url}api/auth/sign-in/email`, options, (response) =>
        resolve(response.resume().headers['set-cookie']?.[0]),
      ).end(JSON.stringify(ADMIN))
    })
  expect(await cookieFor({ host: 'plant-pc:3000', origin: 'http://plant-pc:3000' })).toMatch(
    /HttpOnly(?!.*Secure)/,
  )
  expect(
    await cookieFor({
      'x-forwarded-proto': 'https',
      'x-forwarded-host': 'mw.plant.test',
      origin: 'https://mw.plant.test',
    }),
  ).toContain('Secure')
  expect(await cookieFor({ 'sec-fetch-site': 'cross-site' })).toBeUndefined()
})

it('sends a strict policy with its pages', async () => {
  const { headers } = await fetch(`${server.url}machines`)
  expect(headers.get('content-security-policy')).toMatch(
    /^default-src 'self'; script-src 'self'( 'sha256-[^']+')*;/,
  )
  expect([headers.get('x-content-type-options'), headers.get('x-powered-by')]).toEqual(['nosniff', null])
})
