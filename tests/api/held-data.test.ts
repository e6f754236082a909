import { describe, expect, it } from 'vitest'
import { formOf } from '../support/client'
import { fileOf, noise } from '../support/files'
import { openPlant } from '../support/plant'
import { importFile } from '../support/sheets'

const { server, api } = await openPlant()
const [north, south] = [await api.site(), await api.site()]
const technician = await api.newUser('viewer', { siteIds: [north.id] })
const hall = await api.post('locations', { name: 'Hall', siteId: north.id })
const cell = await api.post('locations', { name: 'Cell', siteId: north.id, parentId: hall.id })
const press = await api.machine({ siteId: north.id, locationId: cell.id })
const [saw, secret] = [
  await api.machine({ siteId: north.id }),
  await api.machine({ siteId: south.id, name: 'SECRET' }),
]
const category = await api.category('piece')
const field = await api.field(category, { machineContextOnly: true })
const [belt, seal] = [await api.item('piece', { categoryId: category.id }), await api.item('piece')]
const link = await api.link(press, belt)
const meter = await api.post('meters', { machineId: press.id, name: 'Hours' })
const task = await api.post('tasks', {
  ...{ title: 'Tension', linkId: link.id, assigneeId: technician.user.id },
  ...{ steps: ['Lock out'], parts: [{ itemId: seal.id }] },
})
const receive = (item, site) =>
  api.post('stock/movements', { type: 'receive', itemId: item.id, siteId: site.id, quantity: 2 })
const packsOf = (type, ...packs) => technician.post('offline/packs', { type, packs })
const scopeOf = async (request) => (await technician.post('offline/changes', request)).scope

describe('what a device holds', () => {
  it('is the open tasks of its user, what they opened and what they keep', async () => {
    const onSaw = await api.post('tasks', { title: 'Sharpen', machineId: saw.id })
    expect(await scopeOf({})).toMatchObject({
      machineIds: [press.id],
      taskIds: [task.id],
      keptMachineIds: [],
    })
    expect(await scopeOf({ recent: [saw.id, seal.id, secret.id] })).toMatchObject({
      machineIds: [press.id, saw.id].sort(),
      taskIds: [task.id, onSaw.id].sort(),
      itemIds: [seal.id],
    })
    const kept = [
      { type: 'location', id: hall.id },
      { type: 'site', id: south.id },
    ]
    expect(await scopeOf({ kept })).toMatchObject({
      keptMachineIds: [press.id],
      places: [{ id: hall.id, name: 'Hall' }],
    })
  })

  it('has the size of the files of a place, and of its parts', async () => {
    await api.upload({ pieceId: belt.id }, fileOf('belt.bin', noise(700)))
    await api.upload({ machineId: saw.id }, fileOf('saw.bin', noise(50)))
    expect(await technician.get(`offline/size?type=location&id=${hall.id}`)).toEqual({
      machines: 1,
      files: 1,
      bytes: 700,
    })
    expect(await technician.get(`offline/size?type=site&id=${north.id}`)).toEqual({
      machines: 2,
      files: 2,
      bytes: 750,
    })
    expect(await technician.get(`offline/size?type=site&id=${south.id}`)).toEqual({
      machines: 0,
      files: 0,
      bytes: 0,
    })
  })

  it('is what the routes answer', async () => {
    const pack = async (type, { id }) => (await packsOf(type, { id })).changed[0].pack
    expect((await pack('task', task)).task).toEqual(await technician.get(`tasks/${task.id}`))
    expect((await pack('tree', press)).outline).toEqual(await technician.get(`machines/${press.id}/outline`))
    expect((await pack('item', belt)).documents).toMatchObject([{ name: 'belt.bin' }])
    expect((await pack('machine', press)).meters).toEqual(
      (await technician.get(`meters?machineId=${press.id}`)).items,
    )
  })

  it('has nothing of another site', async () => {
    const { checkpoint } = await technician.post('offline/changes', {})
    const hidden = await api.post('tasks', { title: 'SECRET', machineId: secret.id })
    await receive(belt, south)
    expect((await technician.post('offline/changes', { since: checkpoint })).changedIds).toEqual([])
    for (const type of ['machine', 'tree', 'item', 'task'])
      expect(await packsOf(type, secret, hidden)).toEqual({ changed: [], goneIds: [secret.id, hidden.id] })
    expect((await packsOf('item', belt)).changed[0].pack.stock).toEqual([])
    expect((await packsOf('plant', north)).changed[0].pack.sites).toMatchObject([{ id: north.id }])
  })

  it('is asked for in bounded requests', async () => {
    const packs = Array.from({ length: 6 }, () => press)
    expect(await technician.refused('POST', 'offline/packs', { type: 'tree', packs })).toMatchObject({
      errors: [{ path: 'packs' }],
    })
  })
})

describe('a refresh', () => {
  /** Each pack, with the records for which a device asks for it again. */
  const HELD = { machine: [press], tree: [press, belt], item: [belt], task: [task, press, seal, belt] }
  const stepPath = `tasks/${task.id}/steps/${task.steps[0].id}`
  const note = (entityType, { id }) =>
    api.post('comments', formOf({ content: 'Seen', entityType, entityId: id }))

  it.each([
    ['a step', ['task'], () => api.patch(stepPath, { value: true })],
    ['a step of a task that has begun', ['task'], () => api.patch(stepPath, { value: null })],
    ['a comment on a task', ['task'], () => note('task', task)],
    ['a comment on an installation', ['machine'], () => note('link', link)],
    ['a setting', ['tree'], () => api.patch(`links/${link.id}`, { values: { [field.id]: '6 bar' } })],
    ['the first stock of a part', ['tree', 'item'], () => receive(belt, north)],
    ['more stock of it', ['item'], () => receive(belt, north)],
    ['stock of a part that a task needs', ['task'], () => receive(seal, north)],
    [
      'the name of a part',
      ['tree', 'item', 'task'],
      () => api.patch(`pieces/${belt.id}`, { name: 'V-belt' }),
    ],
    ['the name of a field', ['tree'], () => api.patch(`custom-fields/${field.id}`, { name: 'Pressure' })],
    ['the name of a location', ['machine'], () => api.patch(`locations/${hall.id}`, { name: 'Hall 1' })],
    [
      'a stop',
      ['machine'],
      () => api.post('downtimes', { machineId: press.id, startedAt: '2020-01-01T00:00:00Z' }),
    ],
    ['an import', ['item'], () => importFile(api, 'Name;Price\nV-belt;12')],
    ['a reading', ['machine'], () => api.post(`meters/${meter.id}/readings`, { value: 7 })],
  ])('hears of %s, and is sent only the packs that show it', async (_, expected, change) => {
    await expect
      .poll(() => server.query(`select from renditions where text_status = 'pending'`), { timeout: 60_000 })
      .toEqual([])
    const hashes = {}
    for (const [type, [{ id }]] of Object.entries(HELD))
      hashes[type] = (await packsOf(type, { id })).changed[0].hash
    const { checkpoint } = await technician.post('offline/changes', {})
    await change()

    const { changedIds, scope } = await technician.post('offline/changes', { since: checkpoint })
    const sent = []
    for (const [type, records] of Object.entries(HELD)) {
      const isAsked = !changedIds || records.some(({ id }) => changedIds.includes(id))
      if (isAsked && (await packsOf(type, { id: records[0].id, hash: hashes[type] })).changed.length > 0)
        sent.push(type)
    }
    expect([sent, scope]).toEqual([expected, null])
  })

  it('compares everything after a restore', async () => {
    const { checkpoint } = await technician.post('offline/changes', {})
    const since = { ...checkpoint, cursor: checkpoint.cursor + 1 }
    expect((await technician.post('offline/changes', { since })).changedIds).toBeNull()
  })
})
