import { describe, expect, it } from 'vitest'
import { Client } from '../support/client'
import { openPlant } from '../support/plant'
import { ADMIN } from '../support/server'

const { server, api } = await openPlant()
const nobody = new Client(server.url)

describe('sign-in', () => {
  it('opens the health route to anyone and closes the others', async () => {
    expect(await nobody.get('health')).toMatchObject({ status: 'ok' })
    expect(await nobody.refused('GET', 'machines')).toMatchObject({
      statusCode: 401,
      code: 'unauthenticated',
    })
  })

  it('gives the same answer for a wrong password and an unknown address', async () => {
    const wrong = await nobody.refused('POST', 'auth/sign-in/email', { ...ADMIN, password: 'wrong' })
    expect(wrong.statusCode).toBe(401)
    expect(await nobody.refused('POST', 'auth/sign-in/email', { ...ADMIN, email: 'x@plant.test' })).toEqual(
      wrong,
    )
  })

  it('ignores the case of the address, and ends the session on sign-out', async () => {
    const session = await Client.signIn(server.url, { ...ADMIN, email: ADMIN.email.toUpperCase() })
    await session.post('auth/sign-out')
    expect((await session.send('GET', 'machines')).status).toBe(401)
  })

  it('has no public sign-up', async () => {
    const account = {
      name: 'X',
      email: 'x@plant.test',
      password: 'a long password',
      role: 'admin',
      code: 'x',
    }
    expect((await nobody.send('POST', 'auth/sign-up/email', account)).status).toBe(404)
    expect((await nobody.send('POST', 'auth/setup', account)).status).toBe(403)
    expect((await nobody.send('POST', 'users', account)).status).toBe(401)
  })

  it('refuses a write that comes from another site', async () => {
    const refusal = await api
      .with({ origin: 'http://elsewhere.test' })
      .refused('POST', 'sites', { name: 'X' })
    expect(refusal.statusCode).toBe(403)
  })
})

describe('roles', () => {
  it('lets a viewer read, a manager edit, and only an admin manage users', async () => {
    const [viewer, manager] = [await api.newUser('viewer'), await api.newUser('manager')]
    const piece = await manager.item('piece')
    expect((await viewer.get(`pieces/${piece.id}`)).name).toBe(piece.name)
    expect((await viewer.send('PATCH', `pieces/${piece.id}`, { name: 'X' })).status).toBe(403)
    expect((await manager.send('GET', 'users')).status).toBe(403)
  })

  it('keeps one active admin', async () => {
    expect((await api.send('PATCH', `users/${api.user.id}`, { role: 'viewer' })).status).toBe(409)
    expect((await api.send('DELETE', `users/${api.user.id}`)).status).toBe(409)
  })

  it('refuses an address that is taken, beside its field', async () => {
    const refusal = await api.refused('POST', 'users', { name: 'X', role: 'viewer', ...ADMIN })
    expect(refusal).toMatchObject({ statusCode: 409, errors: [{ path: 'email' }] })
  })
})

describe('tokens', () => {
  it('acts with the role of its user until it is revoked', async () => {
    const viewer = await api.newUser('viewer')
    const { id, token } = await viewer.post('tokens', { name: 'script' })
    const script = nobody.with({ authorization: `Bearer ${token}` })
    expect((await script.send('GET', 'sites')).status).toBe(200)
    expect((await script.send('POST', 'sites', { name: 'X' })).status).toBe(403)
    expect((await (await api.newUser('manager')).send('DELETE', `tokens/${id}`)).status).toBe(404)

    await viewer.delete(`tokens/${id}`)
    expect((await script.send('GET', 'sites')).status).toBe(401)
  })

  it('ends with the sign-ins of a deactivated user', async () => {
    const user = await api.newUser('manager')
    const script = nobody.with({
      authorization: `Bearer ${(await user.post('tokens', { name: 'script' })).token}`,
    })
    await api.patch(`users/${user.user.id}`, { active: false })
    for (const client of [user, script]) expect((await client.send('GET', 'sites')).status).toBe(401)
  })

  it('keeps secrets out of the history', async () => {
    const { token } = await api.post('tokens', { name: 'script' })
    const history = JSON.stringify(await api.get('history?itemsPerPage=500'))
    expect(history).toContain('token.create')
    for (const secret of [token, 'scrypt', 'secretHash']) expect(history).not.toContain(secret)
  })
})

it("lets an administrator list and revoke a user's tokens, one by one or with a new password", async () => {
  const [owner, other] = [await api.newUser('viewer'), await api.newUser('manager')]
  const [first, second] = [
    await owner.post('tokens', { name: 'A' }),
    await owner.post('tokens', { name: 'B' }),
  ]
  const works = async ({ token }) =>
    (await new Client(api.url, { authorization: `Bearer ${token}` }).fetch('sites')).ok
  const list = `tokens?userId=${owner.user.id}`
  expect(await api.names(list)).toEqual(['A', 'B'])
  expect((await other.refused('GET', list)).statusCode).toBe(403)
  expect((await other.refused('DELETE', `tokens/${first.id}`)).statusCode).toBe(404)

  await api.delete(`tokens/${first.id}`)
  await api.patch(`users/${owner.user.id}`, { password: 'another password' })
  expect([await works(first), await works(second)]).toEqual([false, true])
  await api.patch(`users/${owner.user.id}`, { password: 'a third password', revokeTokens: true })
  expect(await works(second)).toBe(false)
})
