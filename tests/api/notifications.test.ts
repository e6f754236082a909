import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeEach, expect, it, onTestFinished } from 'vitest'
import { Client, formOf } from '../support/client'
import { codeOf } from '../support/labels'
import { eventually, followed, kindsOf, noticesOf } from '../support/outreach'
import { openPlant } from '../support/plant'
import { importFile } from '../support/sheets'
import { inDays, WEEKLY } from '../support/work'

const { server, api } = await openPlant()
const north = await api.site({ name: 'North', timeZone: 'UTC', publicRequests: true })
const south = await api.site()
const press = await api.machine({ name: 'Press', siteId: north.id })
const marie = await api.newUser('viewer', { name: 'Marie Dupont', siteIds: [north.id] })
const boss = await api.newUser('manager', { name: 'Boss' })
const stranger = await api.newUser('admin', { name: 'Stranger', siteIds: [south.id] })
const comment = (content) => api.post('comments', { content, entityType: 'machine', entityId: press.id })

beforeEach(async () => {
  await followed(server)
  await server.query('delete from notices')
})

it('tells each person what concerns them, and nobody of their own action or of another site', async () => {
  const belt = await api.item('piece', { name: 'Belt' })
  const shelf = { itemId: belt.id, siteId: north.id }
  await api.post('stock/movements', { ...shelf, type: 'receive', quantity: 3 })
  await api.patch('stock', { ...shelf, minimum: 2 })
  await api.post('stock/movements', { ...shelf, type: 'use', quantity: 2 })
  const fault = await api.post('tasks', {
    title: 'Leak',
    type: 'fault',
    machineId: press.id,
    assigneeId: marie.user.id,
  })
  const note = await comment(`@marie, @Stranger and @${api.user.name}: look`)
  await api.patch(`comments/${note.id}`, { content: '@marie and @Boss: look' })
  await new Client(server.url).post(
    `public/labels/${codeOf(press)}/requests`,
    formOf({ description: 'Noise' }),
  )
  await api.post(`requests/${(await api.get('requests')).items[0].id}/accept`, {})
  await followed(server)

  expect(await kindsOf(marie)).toEqual(['assigned', 'mentioned', 'request'])
  expect(await kindsOf(boss)).toEqual(['fault', 'lowStock', 'mentioned', 'request'])
  expect(await kindsOf(api)).toEqual(['request'])
  expect(await server.query(`select from notices where user_id = '${stranger.user.id}'`)).toEqual([])
  const [, mention, assignment] = await noticesOf(marie.with({ 'accept-language': 'fr' }))
  expect(mention.path).toBe(`/machines/${press.id}?tab=comments`)
  expect(assignment).toMatchObject({
    title: 'Une tâche vous est attribuée',
    text: `#${fault.number} Leak`,
    place: 'Press',
    path: `/tasks/${fault.id}`,
    actorName: api.user.name,
  })

  const unread = async (client) => (await client.get('notifications?unread=true')).totalItems
  await boss.post('notifications/read', { ids: [mention.id] })
  await marie.post('notifications/read', { ids: [assignment.id] })
  expect(await unread(marie)).toBe(2)
  await marie.post('notifications/read', {})
  expect([await unread(marie), await unread(boss)]).toEqual([0, 4])

  await api.delete(`tasks/${fault.id}`)
  await api.patch(`users/${boss.user.id}`, { role: 'viewer' })
  await api.patch(`users/${marie.user.id}`, { siteIds: [south.id] })
  expect(await kindsOf(boss)).toEqual(['mentioned', 'request'])
  expect(await marie.get('notifications')).toMatchObject({ items: [], totalItems: 0 })
  await api.patch(`users/${boss.user.id}`, { role: 'manager' })
  await api.patch(`users/${marie.user.id}`, { siteIds: [north.id] })
})

it('gives one notice for a plan on many machines, and one for an import', async () => {
  const steps = Array.from({ length: 200 }, (_, index) => `Step ${index}`)
  const others = [await api.machine({ siteId: north.id }), await api.machine({ siteId: north.id })]
  const { cursor } = await api.get('events')
  await api.post('plans', {
    title: 'Grease',
    machineIds: [press, ...others].map(({ id }) => id),
    recurrence: WEEKLY,
    firstDueDate: inDays(5),
    leadDays: 6,
    assigneeId: marie.user.id,
    steps,
  })
  expect((await api.get(`events?after=${cursor}`)).items.map(({ type }) => type)).toEqual(['plant.changed'])
  const rows = ['Oil', 'Align', 'Clean', 'Paint'].map(
    (title) => `${title};Press;Marie Dupont;Open;Corrective`,
  )
  await importFile(api, ['Title;Machine;Assigned to;Status;Type', ...rows].join('\n'), { kind: 'task' })
  await followed(server)

  expect((await noticesOf(marie)).map(({ title }) => title)).toEqual([
    '4 tasks assigned to you',
    '3 tasks assigned to you',
  ])
  expect(await noticesOf(boss)).toMatchObject([{ kind: 'imported', text: 'list.csv' }])
  expect([await kindsOf(api), await kindsOf(stranger)]).toEqual([[], []])
})

it('reminds once of what is due and overdue, and tells the managers of what nobody has', async () => {
  const task = (days, details) =>
    marie.post('tasks', { title: 'Check', machineId: press.id, dueDate: inDays(days), ...details })
  for (const days of [-1, -2, -30, 3]) await task(days, { assigneeId: marie.user.id })
  await task(0)
  await server.query(`insert into pgboss.job (name, data) values ('remind', '{}') on conflict do nothing`)
  // The job may also have run by itself between two of the tasks.
  const told = async (client) =>
    (await noticesOf(client)).flatMap(({ kind, count }) => Array(count).fill(kind))
  await eventually(async () => (await told(boss)).length).toBe(1)
  expect(await told(marie)).toEqual(['overdue', 'overdue'])

  await task(-3, { assigneeId: marie.user.id })
  await server.query(`insert into pgboss.job (name, data) values ('remind', '{}') on conflict do nothing`)
  await eventually(() => told(marie)).toEqual(['overdue', 'overdue', 'overdue'])
  expect([(await told(boss)).length, await told(stranger)]).toEqual([1, []])
})

it('tells the administrators of every site that a backup failed', async () => {
  const folder = join(server.dataDir, 'backups')
  rmSync(folder, { recursive: true, force: true })
  writeFileSync(folder, '')
  onTestFinished(() => (rmSync(folder), mkdirSync(folder)))
  const [history, { cursor }] = [await api.get('history'), await api.get('events')]
  await api.post('backups')

  await eventually(() => noticesOf(api)).toMatchObject([{ kind: 'backupFailed', path: '/admin' }])
  for (const client of [boss, stranger]) {
    expect(await kindsOf(client)).toEqual([])
    expect((await client.get(`events?after=${cursor}`)).items).toEqual([])
  }
  expect(await api.get('history')).toEqual(history)
})

it('serves my open tasks at a private address, until I revoke it', async () => {
  const own = await api.newUser('viewer')
  const task = (title, details) =>
    api.post('tasks', {
      title,
      machineId: press.id,
      dueDate: '2090-03-31',
      assigneeId: own.user.id,
      ...details,
    })
  const mine = await task('Oil, then; wipe', { description: 'One\r\nEND:VEVENT' })
  await task('Not mine', { assigneeId: boss.user.id })
  await task('No date', { dueDate: null })
  await api.post(`tasks/${(await task('Done')).id}/finish`, {})

  const [first, { url }] = [await own.post('feed'), await own.post('feed')]
  const lines = async () => (await (await fetch(url)).text()).split('\r\n')
  expect((await fetch(first.url)).status).toBe(404)
  expect((await fetch(url)).headers.get('content-type')).toBe('text/calendar; charset=utf-8')
  expect((await lines()).filter((line) => /^(UID|DTSTART|DTEND|SUMMARY|END:VEVENT)/.test(line))).toEqual([
    `UID:${mine.id}`,
    'DTSTART;VALUE=DATE:20900331',
    'DTEND;VALUE=DATE:20900401',
    `SUMMARY:#${mine.number} Oil\\, then\\; wipe`,
    'END:VEVENT',
  ])
  await api.patch(`users/${own.user.id}`, { siteIds: [south.id] })
  expect(await lines()).not.toContain('BEGIN:VEVENT')
  await own.delete('feed')
  expect((await fetch(url)).status).toBe(404)
  expect(server.output()).not.toContain(url.split('=')[1])
})
