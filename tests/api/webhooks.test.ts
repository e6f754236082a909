import { Webhook } from 'standardwebhooks'
import { afterAll, expect, it, onTestFinished } from 'vitest'
import { eventually, followed, noticesOf } from '../support/outreach'
import { openPlant } from '../support/plant'
import { startMailbox, startReceiver } from '../support/receivers'
import { startServer } from '../support/server'

const { server, api } = await openPlant()
const receiver = await startReceiver()
afterAll(receiver.close)

async function hook(path, eventTypes, details) {
  const webhook = await api.post('webhooks', {
    name: path,
    url: receiver.urlOf(path),
    eventTypes,
    ...details,
  })
  onTestFinished(() => api.delete(`webhooks/${webhook.id}`))
  return webhook
}
const logOf = async ({ id }, client = api) => (await client.get(`webhooks/${id}/deliveries`)).items

it('signs and sends the chosen events that happen from then on, and shows its secret once', async () => {
  await api.post('tasks', { title: 'Before' })
  const webhook = await hook('/named', ['task.created'], { url: `http://localhost:${receiver.port}/named` })
  const paused = await hook('/paused', ['task.created'], { active: false })
  await api.site()
  const task = await api.post('tasks', { title: 'After' })

  await eventually(() => logOf(webhook)).toMatchObject([
    { status: 'delivered', attempts: 1, responseStatus: 204 },
  ])
  const [{ body, headers }] = receiver.at('/named')
  expect(new Webhook(webhook.secret).verify(body, headers)).toMatchObject({
    type: 'task.created',
    data: { recordId: task.id, actorId: api.user.id },
  })
  expect(await logOf(paused)).toEqual([])
  expect(
    JSON.stringify([await api.get('webhooks'), await api.get('history'), server.output()]),
  ).not.toContain(webhook.secret.slice(6))

  const limited = await api.newUser('admin', { siteIds: [(await api.site()).id] })
  expect((await limited.refused('GET', 'webhooks')).statusCode).toBe(403)
  expect(JSON.stringify(await limited.get('history'))).not.toContain('/named')
  for (const url of ['ftp://127.0.0.1/', 'http://user:secret@127.0.0.1/', 'nonsense'])
    expect((await api.refused('PATCH', `webhooks/${webhook.id}`, { url })).errors).toMatchObject([
      { path: 'url' },
    ])
})

it('follows no redirect, stops at its time limit, retries, and at last gives up', async () => {
  receiver.answers['/moved'] = (response) => response.writeHead(307, { location: '/elsewhere' }).end()
  receiver.answers['/silent'] = () => {}
  const moved = await hook('/moved', ['supplier.created'])
  const silent = await hook('/silent', ['supplier.created'], { timeoutSeconds: 1 })
  await api.post('suppliers', { name: 'Acme' })
  await eventually(() => logOf(moved)).toMatchObject([{ status: 'waiting', responseStatus: 307 }])
  await eventually(() => logOf(silent)).toMatchObject([{ status: 'waiting', error: 'timeout' }])
  expect(receiver.at('/elsewhere')).toEqual([])

  delete receiver.answers['/silent']
  // An attempt that is under way writes its own count, so this is repeated until it holds.
  await eventually(async () => {
    await server.query(
      `update webhook_deliveries set attempts = 9, send_at = now() where send_at is not null and attempts < 9`,
    )
    return [...(await logOf(moved)), ...(await logOf(silent))].map(({ status }) => status)
  }).toEqual(['failed', 'delivered'])

  delete receiver.answers['/moved']
  await api.post(`webhooks/${moved.id}/retry`)
  await eventually(() => logOf(moved)).toMatchObject([{ status: 'delivered' }])
  const ids = receiver
    .at('/moved')
    .map(({ body, headers }) => new Webhook(moved.secret).verify(body, headers) && headers['webhook-id'])
  expect(new Set(ids)).toEqual(new Set([(await logOf(moved))[0].id]))
})

it('sends everything once with two servers', async () => {
  const mailbox = await startMailbox()
  const settings = { DATABASE_URL: server.databaseUrl(), MILLWRIGHT_DATA_DIR: server.dataDir }
  const second = await startServer(settings)
  onTestFinished(() => Promise.all([second.stop(), api.delete('mail'), mailbox.close()]))
  await api.post('mail', mailbox.settings)
  const reader = await api.newUser('viewer')
  await reader.patch('notifications/choices', { timings: { assigned: 'atOnce' } })
  await hook('/once', ['task.assigned'])

  for (let count = 0; count < 25; count++)
    await api.post('tasks', { title: 'Job', assigneeId: reader.user.id })
  await followed(server)
  const waiting = `select from notices where send_at is not null union all select from webhook_deliveries where send_at is not null`
  await eventually(() => server.query(waiting)).toEqual([])
  expect(await noticesOf(reader)).toHaveLength(25)
  expect(receiver.at('/once')).toHaveLength(25)
  expect(mailbox.mails.flatMap(({ text }) => text.match(/#\d+ Job/g))).toHaveLength(25)
})
