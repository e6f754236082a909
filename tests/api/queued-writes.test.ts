import { randomUUID } from 'node:crypto'
import { describe, expect, it, onTestFinished } from 'vitest'
import { forgetOldIdempotencyKeys } from '#server/features/records/history/idempotency'
import { closeDatabase } from '#server/platform/database/client'
import { formOf } from '../support/client'
import { fileOf } from '../support/files'
import { openPlant } from '../support/plant'
import { inDays, openTasksOf } from '../support/work'

const { server, api } = await openPlant()
const technician = await api.newUser('viewer')
const machine = await api.machine()
const at = (days, time = '10:00') => `${inDays(days)}T${time}:00.000Z`

/** The technician's phone, sending what was done at some moment. */
const queued = (queuedAt, headers) =>
  technician.with({
    'idempotency-key': randomUUID(),
    'queue-id': 'phone',
    'queue-user': technician.user.id,
    'queued-at': queuedAt,
    'sent-at': new Date().toISOString(),
    ...headers,
  })

/** A slow machine may take seconds to send a request, which then looks like a wrong clock. */
const near = (moment) =>
  expect.toSatisfy((found) => Math.abs(Date.parse(found) - Date.parse(moment)) < 60_000)

describe('a queued write', () => {
  it('dates a fault, its stop, its notes, its timer and its end by when they were done', async () => {
    const piece = await api.item('piece')
    const link = await api.link(machine, piece)
    const shelf = { itemId: piece.id, siteId: machine.siteId }
    await api.post('stock/movements', { ...shelf, type: 'receive', quantity: 3 })
    const { id } = await queued(at(-30)).post('tasks', {
      title: 'Leak',
      linkId: link.id,
      stopped: true,
      steps: ['Drain'],
    })
    const [step] = (await api.get(`tasks/${id}`)).steps
    const photo = await queued(at(-30, '10:05')).post(
      'documents',
      formOf({ taskId: id, file: fileOf('a.bin', 'a') }),
    )
    await queued(at(-30, '10:10')).post(`tasks/${id}/timer`, { running: true })
    await queued(at(-30, '10:20')).patch(`tasks/${id}/steps/${step.id}`, { value: true })
    const task = await queued(at(-30, '11:00')).post(`tasks/${id}/finish`, {
      note: 'New seal',
      replacementItemId: piece.id,
    })

    expect(task).toMatchObject({ createdAt: near(at(-30)), completedAt: near(at(-30, '11:00')), minutes: 50 })
    expect([photo.createdAt, task.steps[0].doneAt]).toEqual([near(at(-30, '10:05')), near(at(-30, '10:20'))])
    const first = async (list) => (await api.get(list)).items[0]
    const end = near(at(-30, '11:00'))
    expect(await first(`downtimes?taskId=${id}`)).toMatchObject({ startedAt: near(at(-30)), endedAt: end })
    expect(await first(`comments?entityId=${id}`)).toMatchObject({ createdAt: end })
    expect(await first(`links/${link.id}/replacements`)).toMatchObject({ replacedAt: end })
    // The ledger and the history keep the order of arrival.
    const now = near(new Date().toISOString())
    expect(await first(`stock/movements?itemId=${piece.id}`)).toMatchObject({
      balance: '2',
      doneAt: end,
      createdAt: now,
    })
    expect(await first(`history?entityId=${id}`)).toMatchObject({ createdAt: now })
  })

  it('puts a reading between its neighbours in time', async () => {
    const meter = await api.post('meters', { machineId: machine.id, name: 'Hours' })
    await api.post(`meters/${meter.id}/readings`, { value: 500 })
    await queued(at(-3)).post(`meters/${meter.id}/readings`, { value: 450 })
    expect((await api.get(`meters/${meter.id}/readings`)).items.map(({ value }) => value)).toEqual([
      '500',
      '450',
    ])
  })

  it('counts the next date from the day of the work', async () => {
    const recurrence = { every: 20, unit: 'day', from: 'completion' }
    const task = await queued(at(-9)).post('tasks', { title: 'Oil', recurrence })
    const { nextTaskId } = await queued(at(-8, '12:00')).post(`tasks/${task.id}/finish`, {})
    expect((await api.get(`tasks/${nextTaskId}`)).dueDate).toBe(inDays(12))

    const plan = await api.post('plans', {
      title: 'Grease',
      machineIds: [machine.id],
      recurrence,
      leadDays: 15,
      firstDueDate: inDays(0),
    })
    const [{ id }] = await openTasksOf(api, plan)
    await server.query(
      `set session_replication_role = replica; update tasks set created_at = '${at(-9)}' where id = '${id}'`,
    )
    await queued(at(-8, '12:00')).post(`tasks/${id}/finish`, {})
    expect(await openTasksOf(api, plan)).toMatchObject([{ dueDate: inDays(12) }])
  })

  it('allows for a wrong clock, and is never dated ahead or before its task', async () => {
    const wrongClock = { 'sent-at': '2001-01-03T10:00:00Z' }
    const task = await queued('2001-01-01T10:00:00Z', wrongClock).post('tasks', { title: 'Two days ago' })
    expect(task.createdAt).toEqual(near(new Date(Date.now() - 2 * 86_400_000).toISOString()))
    expect((await queued(at(-5)).post(`tasks/${task.id}/finish`, {})).completedAt).toBe(task.createdAt)
    expect((await queued(at(5)).post('tasks', { title: 'Ahead' })).createdAt).toEqual(
      near(new Date().toISOString()),
    )
    expect(await queued(at(-400)).refused('POST', 'tasks', { title: 'Old' })).toMatchObject({
      errors: [{ path: 'queuedAt' }],
    })
    expect((await queued('soon').refused('POST', 'tasks', { title: 'Odd' })).statusCode).toBe(400)
  })

  it("is not taken from another user's session", async () => {
    const phone = queued(at(0, '00:00'), { 'queue-user': api.user.id })
    expect((await phone.refused('POST', 'tasks', { title: 'Not mine' })).statusCode).toBe(401)
  })

  it('is made once, however late its answer is asked for again', async () => {
    const [earlier, last] = [queued(at(-2)), queued(at(-1))]
    await earlier.post('tasks', { title: 'Answered' })
    const { id } = await last.post('tasks', { title: 'Answer lost' })
    await server.query(`update replays set created_at = created_at - interval '90 days'`)
    process.env.DATABASE_URL = server.databaseUrl()
    onTestFinished(async () => {
      await closeDatabase()
      delete process.env.DATABASE_URL
    })
    await forgetOldIdempotencyKeys()

    expect(await server.query('select from replays')).toHaveLength(1)
    expect((await last.post('tasks', { title: 'Answer lost' })).id).toBe(id)
    expect((await api.get('tasks?q=Answer lost')).totalItems).toBe(1)
  })
})

describe('work that others did meanwhile', () => {
  const newTask = () =>
    queued(at(-2)).post('tasks', { title: 'Check', steps: [{ text: 'Play', type: 'number' }] })

  it('is not overwritten in a step', async () => {
    const { id, steps } = await newTask()
    const path = `tasks/${id}/steps/${steps[0].id}`
    await api.patch(path, { value: 2 })
    expect(await technician.refused('PATCH', path, { value: 3, previous: null })).toMatchObject({
      code: 'stale',
      message: `${api.user.name} has filled in this step in the meantime.`,
    })
    await technician.patch(path, { value: '2.0', previous: null })
    await api.patch(path, { value: 4, previous: '2' })
    expect((await api.get(`tasks/${id}`)).steps[0].value).toBe('4')
  })

  it('stops a finish, or keeps its time and stays open as a comment', async () => {
    const { id, version } = await newTask()
    expect((await api.post(`tasks/${id}/timer`, { running: true })).version).toBe(version)
    await api.patch(`tasks/${id}`, { description: 'And the belt' })
    await api.post('comments', { content: 'Also the belt', entityType: 'task', entityId: id })
    const finish = { time: [{ minutes: 30 }], keepOtherTime: true }
    expect((await queued(at(-1)).refused('POST', `tasks/${id}/finish`, { ...finish, version })).code).toBe(
      'stale',
    )

    const { time } = await queued(at(-1)).post(`tasks/${id}/finish`, finish)
    expect(time.map(({ userId }) => userId).sort()).toEqual([api.user.id, technician.user.id].sort())
    expect((await api.get(`comments?entityId=${id}`)).items).toMatchObject([{ status: 'open' }])
  })
})
