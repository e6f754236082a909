import { describe, expect, it } from 'vitest'
import { fileOf, PNG } from '../support/files'
import { openPlant } from '../support/plant'

const { api } = await openPlant()
const site = await api.site()
const newTask = async (details) =>
  api.post('tasks', { title: 'Mend', machineId: (await api.machine({ siteId: site.id })).id, ...details })
const inStock = async ({ id }) => (await api.get(`stock?itemId=${id}`)).items[0]?.quantity

async function stocked(quantity, details) {
  const item = await api.item('piece', details)
  await api.post('stock/movements', { type: 'receive', itemId: item.id, siteId: site.id, quantity })
  return item
}

async function faultOn(item) {
  const link = await api.link(await api.machine({ siteId: site.id }), item)
  return api.post('tasks', { title: 'Noise', type: 'fault', linkId: link.id })
}

it('numbers tasks in turn, and finds one by its number', async () => {
  const [first, second] = [await newTask(), await newTask()]
  expect(second.number).toBe(first.number + 1)
  expect((await api.get(`tasks?q=%23${second.number}`)).items).toMatchObject([{ id: second.id }])
})

it('offers one follow-up for a step that is out of limits', async () => {
  const { id, steps } = await newTask({ steps: [{ text: 'Play', type: 'number', max: 2 }] })
  const step = `tasks/${id}/steps/${steps[0].id}`
  await api.patch(step, { value: 2 })
  expect((await api.refused('POST', `${step}/follow-up`)).statusCode).toBe(409)
  await api.patch(step, { value: 2.5 })
  const [one, other] = await Promise.all([1, 2].map(() => api.post(`${step}/follow-up`)))
  expect(other).toMatchObject({ id: one.id, followsTaskId: id })
  expect(await api.get(`tasks/${id}`)).toMatchObject({
    status: 'in_progress',
    steps: [{ value: '2.5', failed: true, followUpId: one.id }],
  })
})

it('fills a photo step only with a document of its own task', async () => {
  const { id, steps } = await newTask({ steps: [{ text: 'Guard', type: 'photo' }] })
  const step = `tasks/${id}/steps/${steps[0].id}`
  const photoOn = async (taskId) => (await api.upload({ taskId }, fileOf('guard.png', PNG))).id
  const [deleted, foreign] = [await photoOn(id), await photoOn((await newTask()).id)]
  await api.delete(`documents/${deleted}`)
  for (const value of [deleted, foreign, 'guard.png'])
    expect((await api.refused('PATCH', step, { value })).errors).toMatchObject([{ path: 'value' }])

  const value = await photoOn(id)
  expect((await api.patch(step, { value })).steps).toMatchObject([{ value, doneByName: api.user.name }])
  expect((await api.patch(step, { value: null })).steps).toMatchObject([{ value: null, doneAt: null }])
})

it('keeps the three statuses for a task on hold, skipped or cancelled', async () => {
  const { id } = await newTask()
  expect(await api.patch(`tasks/${id}`, { onHold: true, holdReason: 'Belt' })).toMatchObject({
    status: 'open',
    onHold: true,
  })
  expect(await api.post(`tasks/${id}/cancel`)).toMatchObject({
    status: 'done',
    outcome: 'cancelled',
    onHold: false,
  })
  expect(await api.patch(`tasks/${id}`, { status: 'open' })).toMatchObject({ outcome: null })
})

it('assigns many tasks at once', async () => {
  const ids = [(await newTask()).id, (await newTask()).id]
  const { user } = await api.newUser('viewer')
  await api.post('tasks/bulk', { ids, assigneeId: user.id })
  expect((await api.get(`tasks?assigneeId=${user.id}`)).items.map(({ id }) => id).sort()).toEqual(ids.sort())
})

describe('finishing', () => {
  it('keeps the cost at the prices of that day', async () => {
    await api.patch('plant', { hourlyRate: 60 })
    const belt = await stocked(5, { price: 12.5 })
    const { id } = await newTask()
    await api.post(`tasks/${id}/finish`, {
      time: [{ minutes: 30 }, { minutes: 15, personName: 'Contractor' }],
      parts: [{ itemId: belt.id, quantity: 2 }],
      otherCost: 5,
    })
    await api.patch('plant', { hourlyRate: 90 })
    await api.patch(`pieces/${belt.id}`, { price: 99 })
    const { minutes, costs } = await api.get(`tasks/${id}`)
    expect([
      minutes,
      Object.values(costs)
        .map(Number)
        .sort((a, b) => a - b),
    ]).toEqual([45, [5, 25, 45, 75]])
  })

  it('stops its timer', async () => {
    const { id } = await newTask()
    expect(await api.post(`tasks/${id}/timer`, { running: true })).toMatchObject({
      status: 'in_progress',
      time: [{ runningSince: expect.any(String) }],
    })
    expect((await api.post(`tasks/${id}/finish`)).time).toMatchObject([
      { userId: api.user.id, runningSince: null },
    ])
  })

  it('uses more of a part than the stock has', async () => {
    const belt = await stocked(1)
    const { parts } = await api.post(`tasks/${(await newTask()).id}/finish`, {
      parts: [{ itemId: belt.id, quantity: 3, stock: 'available' }],
    })
    expect([parts[0].quantity, await inStock(belt)]).toEqual(['3', '0'])
  })

  it('takes a replacement from stock once, and tells the next fault of that part', async () => {
    const bearing = await stocked(4)
    const [first, second] = [await faultOn(bearing), await faultOn(bearing)]
    await api.post(`tasks/${first.id}/finish`, {
      replacementItemId: bearing.id,
      cause: 'Dry',
      note: 'Changed it',
    })
    expect(await inStock(bearing)).toBe('3')
    expect((await api.get(`tasks/${second.id}/past`)).earlierFaults).toMatchObject([
      { id: first.id, cause: 'Dry', note: 'Changed it' },
    ])
    await api.post(`tasks/${second.id}/finish`, {
      replacementItemId: bearing.id,
      parts: [{ itemId: bearing.id, quantity: 1 }],
    })
    expect(await inStock(bearing)).toBe('2')
  })

  it.each([
    [true, '5', 0],
    [false, '3', 1],
  ])('returns its parts on reopening if asked: %s', async (returnParts, quantity, count) => {
    const belt = await stocked(5)
    const { id } = await newTask()
    await api.post(`tasks/${id}/finish`, { parts: [{ itemId: belt.id, quantity: 2 }] })
    const { parts } = await api.patch(`tasks/${id}`, { status: 'open', returnParts })
    expect([await inStock(belt), parts.filter(({ used }) => used).length]).toEqual([quantity, count])
  })
})

it('reverses a transfer on both sites, once', async () => {
  const belt = await stocked(5)
  await api.post('stock/movements', {
    type: 'transfer',
    itemId: belt.id,
    siteId: site.id,
    toSiteId: (await api.site()).id,
    quantity: 2,
  })
  const [{ id }] = (await api.get(`stock/movements?itemId=${belt.id}`)).items
  await api.post(`stock/movements/${id}/reverse`)
  expect((await api.get(`stock?itemId=${belt.id}`)).items.map(({ quantity }) => quantity).sort()).toEqual([
    '0',
    '5',
  ])
  expect((await api.refused('POST', `stock/movements/${id}/reverse`)).statusCode).toBe(409)
})

describe('a replacement', () => {
  const fittingsOf = async ({ linkId }) => (await api.get(`links/${linkId}/replacements`)).totalItems
  const finish = ({ id }, item) => api.post(`tasks/${id}/finish`, { replacementItemId: item.id })

  it('does not take again the part that was taken on the task', async () => {
    const bearing = await stocked(4, { price: '7' })
    const task = await faultOn(bearing)
    await api.post('stock/movements', {
      type: 'use',
      itemId: bearing.id,
      siteId: site.id,
      quantity: 1,
      taskId: task.id,
    })
    expect((await finish(task, bearing)).costs.parts).toBe('7')
    expect(await inStock(bearing)).toBe('3')
  })

  it('is recorded once however often its task is finished, and is taken back with its parts', async () => {
    const [old, spare] = [await stocked(1), await stocked(2)]
    const task = await faultOn(old)
    await finish(task, spare)
    await api.patch(`tasks/${task.id}`, { status: 'open' })
    await finish(task, spare)
    expect([await fittingsOf(task), await inStock(spare)]).toEqual([1, '1'])

    await api.patch(`tasks/${task.id}`, { status: 'open', returnParts: true })
    expect([await fittingsOf(task), await inStock(spare)]).toEqual([0, '2'])
    expect((await api.get(`links/${task.linkId}`)).itemId).toBe(old.id)
  })

  it('stays when its task is reopened after a later one', async () => {
    const part = await stocked(5)
    const task = await faultOn(part)
    await finish(task, part)
    await api.post(`links/${task.linkId}/replace`, { itemId: part.id })
    await api.patch(`tasks/${task.id}`, { status: 'open', returnParts: true })
    expect(await fittingsOf(task)).toBe(2)
  })
})

it('removes the stop of a task that is cancelled, if asked to', async () => {
  for (const removeStop of [false, true]) {
    const { id, machineId } = await newTask({ stopped: true })
    await api.post(`tasks/${id}/cancel`, { removeStop })
    expect((await api.get(`downtimes?machineId=${machineId}`)).totalItems).toBe(removeStop ? 0 : 1)
  }
})
