import { afterAll, describe, expect, it } from 'vitest'
import { Client } from '../support/client'
import { eventually, followed } from '../support/outreach'
import { openPlant } from '../support/plant'
import { SMTP_ACCOUNT, startMailbox } from '../support/receivers'

const { server, api } = await openPlant()
const anyone = new Client(server.url)
const mailbox = await startMailbox()
afterAll(async () => {
  await api.delete('mail')
  await mailbox.close()
})
const press = await api.machine({ name: 'Press' })
const assign = ({ user }, title) => api.post('tasks', { title, machineId: press.id, assigneeId: user.id })
const tokenIn = (text) => /choose-password#([\w-]+)/.exec(text)[1]
const use = (token, password = 'my own password') =>
  anyone.send('POST', 'auth/password-link/use', { token, password })

async function subscriber(timings, details) {
  const client = await api.newUser('viewer', details)
  await client.patch('notifications/choices', { timings })
  return client
}

it('tests the mail server, says why it fails, and never gives its password back', async () => {
  expect((await api.refused('POST', 'mail/test')).message).toBe('No mail server is set.')
  await api.post('mail', { ...mailbox.settings, password: 'a mistaken one' })
  expect((await api.refused('POST', 'mail/test')).message).toContain('Wrong password')
  await api.post('mail', { ...mailbox.settings, security: 'starttls' })
  expect((await api.refused('POST', 'mail/test')).message).toContain('STARTTLS')

  const { password: _, ...kept } = mailbox.settings
  expect((await api.refused('POST', 'mail', { ...kept, host: 'localhost' })).errors).toMatchObject([
    { path: 'password' },
  ])
  await api.post('mail', kept)
  await api.post('mail/test')
  expect(mailbox.of(api.user)).toMatchObject([{ subject: 'Test from Millwright' }])
  const shown = JSON.stringify([await api.get('mail'), await api.get('history'), server.output()])
  expect(shown).toContain('mail_servers')
  expect(shown).not.toContain(SMTP_ACCOUNT.password)
})

it('mails only what each person chose, in their language, and leaves what users typed as text', async () => {
  const [quiet, eager] = [
    await api.newUser('viewer'),
    await api.newUser('viewer', { name: 'Eve" <spy@plant.test>, "X' }),
  ]
  await eager
    .with({ 'accept-language': 'fr' })
    .patch('notifications/choices', { timings: { assigned: 'atOnce' } })
  await assign(quiet, 'Quiet')
  const task = await assign(eager, '<b>Oil</b>\r\nBcc: spy@plant.test {count} =?utf-8?q?x?=')

  await eventually(() => mailbox.of(eager.user)).toHaveLength(1)
  const [mail] = mailbox.of(eager.user)
  const line = `#${task.number} <b>Oil</b> Bcc: spy@plant.test {count} =?utf-8?q?x?=`
  expect(mail).toMatchObject({
    subject: `Une tâche vous est attribuée · ${line}`,
    recipients: [eager.user.email],
    to: [{ address: eager.user.email }],
  })
  expect([mail.html, mail.bcc]).toEqual([undefined, undefined])
  expect(mail.text).toContain(`${line} · Press\n${server.url}tasks/${task.id}`)
  expect(mailbox.of(quiet.user)).toEqual([])
})

it('gathers a morning digest, without what its reader may no longer see', async () => {
  const [reader, moved, left] = [
    await subscriber({ assigned: 'digest' }),
    await subscriber({ assigned: 'digest' }),
    await subscriber({ assigned: 'digest' }),
  ]
  for (const client of [moved, left, reader, reader]) await assign(client, 'Kept')
  await api.delete(`tasks/${(await assign(reader, 'Deleted')).id}`)
  await followed(server)
  await api.patch(`users/${moved.user.id}`, { siteIds: [(await api.site()).id] })
  await api.patch(`users/${left.user.id}`, { active: false })

  await server.query(`update notices set send_at = now() where in_digest`)
  await eventually(() => server.query(`select from notices where send_at is not null`)).toEqual([])
  expect(mailbox.of(reader.user)).toMatchObject([{ subject: 'Your morning digest: 2 notifications' }])
  expect([moved, left].flatMap(({ user }) => mailbox.of(user))).toEqual([])
})

it('fails no action and loses no message while the mail server is down', async () => {
  const reader = await subscriber({ assigned: 'atOnce' })
  mailbox.isDown = true
  await assign(reader, 'Patient')
  await api.post(`users/${reader.user.id}/password-link`, { mail: true })
  const retried = `select from notices where send_at < now() + interval '2 minutes' and attempts > 0
    union all select from password_links where send_at < now() + interval '2 minutes' and attempts > 0`
  await eventually(() => server.query(retried)).toHaveLength(2)
  expect((await api.get('mail')).waiting).toBe(2)

  mailbox.isDown = false
  await api.post('mail', mailbox.settings)
  await eventually(async () => (await api.get('mail')).waiting).toBe(0)
  expect(mailbox.of(reader.user)).toHaveLength(2)
})

describe('a password link', () => {
  it('invites a user who has no password, once', async () => {
    const user = await api.post('users', { name: 'Ann', email: 'ann@plant.test', role: 'viewer' })
    const { url, mailed } = await api.post(`users/${user.id}/password-link`, { mail: true })
    await eventually(() => mailbox.of(user)).toMatchObject([{ subject: 'Your invitation to Millwright' }])
    const token = tokenIn(mailbox.of(user)[0].text)
    expect(mailed).toBe(true)
    expect(await anyone.post('auth/password-link/check', { token })).toEqual({
      name: 'Ann',
      email: user.email,
      isInvitation: true,
    })
    expect((await use(token, 'short')).status).toBe(400)

    const answers = await Promise.all([use(token), use(token), use(tokenIn(url))])
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 404, 404])
    await Client.signIn(server.url, { email: user.email, password: 'my own password' })
    const kept = JSON.stringify([
      await api.get('history'),
      await server.query('table password_links'),
      server.output(),
    ])
    for (const secret of [token, tokenIn(url)]) expect(kept).not.toContain(secret)
  })

  it('ends with its time, a newer link, another address or a deactivation', async () => {
    const { user } = await api.newUser('viewer')
    const link = async () => tokenIn((await api.post(`users/${user.id}/password-link`, {})).url)
    for (const end of [
      () => server.query(`update password_links set expires_at = now()`),
      link,
      () => api.patch(`users/${user.id}`, { email: 'other@plant.test' }),
      () => api.delete(`users/${user.id}`).then(() => api.patch(`users/${user.id}`, { active: true })),
    ]) {
      const token = await link()
      await end()
      expect((await use(token)).status).toBe(404)
    }
    const limited = await api.newUser('admin', { siteIds: [press.siteId] })
    expect((await limited.refused('POST', `users/${api.user.id}/password-link`, {})).statusCode).toBe(403)
  })

  it('is mailed once to someone who forgot their password, and signs them out elsewhere', async () => {
    const forgetful = await api.newUser('viewer')
    for (const email of [forgetful.user.email, forgetful.user.email, 'nobody@plant.test'])
      expect((await anyone.send('POST', 'auth/password-link/request', { email })).status).toBe(204)
    expect(
      await server.query(`select from password_links where user_id = '${forgetful.user.id}'`),
    ).toHaveLength(1)
    await eventually(() => mailbox.of(forgetful.user)).toHaveLength(1)
    expect((await use(tokenIn(mailbox.of(forgetful.user)[0].text))).status).toBe(200)
    expect((await forgetful.refused('GET', 'sites')).statusCode).toBe(401)
  })
})
