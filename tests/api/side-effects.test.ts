import { describe, expect, it } from 'vitest'
import { KINDS } from '../../shared/kinds'
import { fileOf } from '../support/files'
import { openPlant } from '../support/plant'
import { importFile } from '../support/sheets'
import { MARK, twoSites } from '../support/two-sites'

const { api } = await openPlant()
const { north, south, manager, motors, spare, fields, motor, belt, seal } = await twoSites(api)
const lastChange = async (id) => (await api.get(`history?entityId=${id}`)).items[0]

describe('a manager of North', () => {
  it.each([
    ['merges an option', 'voltage', { options: ['230 V'], renameOptions: { '400 V': '230 V' } }],
    ['renames an option', 'voltage', { renameOptions: { '400 V': '690 V' } }],
    ['relabels a unit', 'pressure', { unit: 'psi', relabelUnit: true }],
    ['converts a unit', 'pressure', { unit: 'kPa' }],
    ['makes a field plain', 'remark', { machineContextOnly: false }],
    ['moves a value to the installations', 'maker', { machineContextOnly: true }],
    ['changes a default', 'speed', { defaultValue: '2900' }],
    ['archives a field', 'remark', { archived: true }],
    ['gives a field other categories', 'remark', { categoryIds: [spare.id] }],
    ['gives a default other categories', 'speed', { categoryIds: [spare.id] }],
  ])('is refused, in the preview too, when that %s of South', async (_, name, change) => {
    const path = `custom-fields/${fields[name].id}`
    const before = await api.get(`machines/${south.machine.id}/structure`)
    const refusal = { statusCode: 403, message: expect.stringContaining('a site that you cannot see') }
    expect(await manager.refused('POST', `${path}/preview`, change)).toMatchObject(refusal)
    expect(await manager.refused('PATCH', path, change)).toMatchObject(refusal)
    expect(await api.get(`machines/${south.machine.id}/structure`)).toEqual(before)
  })

  it('still changes what is common, and what South does not use', async () => {
    await manager.patch(`custom-fields/${fields.voltage.id}`, {
      name: 'Supply',
      options: ['220 V', '400 V', '24 V'],
      renameOptions: { '230 V': '220 V' },
      categoryIds: [motors.id, spare.id],
    })
    await manager.patch(`composants/${motor.id}`, { price: 90, values: { [fields.maker.id]: 'WEG' } })
    const own = await manager.field(motors, { type: 'number', unit: 'mm', machineContextOnly: true })
    await manager.patch(`links/${north.link.id}`, { values: { [own.id]: '25' } })
    expect(await manager.post(`custom-fields/${own.id}/preview`, { unit: 'cm' })).toMatchObject({
      affected: 1,
    })
    await manager.patch(`custom-fields/${own.id}`, { unit: 'cm' })
    expect(await api.values(north.link)).toMatchObject({ [own.name]: '2.5' })
    await manager.delete(`custom-fields/${own.id}`)
  })

  it('gives no unit to a part that South counts, by hand or by an import, but may respell one', async () => {
    expect((await manager.refused('PATCH', `pieces/${seal.id}`, { unit: 'kg' })).statusCode).toBe(403)
    await importFile(manager, `Name,Unit,Price\n${seal.name},kg,3`, { siteId: north.site.id })
    expect((await api.get(`pieces/${seal.id}`)).unit).toBeNull()
    await manager.patch(`pieces/${belt.id}`, { unit: 'metres' })
  })

  it('makes no default appear on South', async () => {
    const withDefault = {
      name: 'Slip',
      kind: 'composant',
      type: 'number',
      defaultValue: '3',
      machineContextOnly: true,
    }
    const category = await api.category('composant')
    const { id } = await manager.post('custom-fields', { ...withDefault, categoryIds: [category.id] })
    const plain = await api.item('composant')
    await api.link(south.machine, plain)
    for (const [method, path, body] of [
      ['POST', 'custom-fields', { ...withDefault, categoryIds: [motors.id] }],
      ['POST', 'custom-fields', { ...withDefault, name: 'Everywhere' }],
      ['PATCH', `custom-fields/${id}`, { categoryIds: [category.id, motors.id] }],
      ['PATCH', `composants/${plain.id}`, { categoryId: category.id }],
    ])
      expect((await manager.refused(method, path, body)).statusCode, JSON.stringify(body)).toBe(403)
  })

  it('deletes no part that South has in stock or on a shelf', async () => {
    const part = await api.item('piece')
    await api.post('stock/movements', {
      type: 'receive',
      itemId: part.id,
      siteId: south.site.id,
      quantity: 40,
    })
    expect(await manager.refused('DELETE', `pieces/${part.id}`)).toMatchObject({
      code: 'in_use',
      message: expect.not.stringContaining(south.site.name),
    })
    expect(await api.refused('DELETE', `pieces/${part.id}`)).toMatchObject({
      code: 'in_use',
      message: expect.stringContaining(south.site.name),
    })
    expect((await manager.refused('DELETE', `pieces/${seal.id}`)).statusCode).toBe(403)
  })

  it('cannot send a machine or a task back to South by a revert', async () => {
    const machine = await api.machine({ siteId: south.site.id })
    await api.patch(`machines/${machine.id}`, { siteId: north.site.id })
    const task = await api.post('tasks', { title: 'Moved', machineId: south.machine.id })
    await api.patch(`tasks/${task.id}`, { machineId: north.machine.id })

    for (const { id, kind } of [machine, task]) {
      expect((await manager.refused('POST', `history/${(await lastChange(id)).id}/revert`)).statusCode).toBe(
        403,
      )
      expect((await api.get(`${kind ? KINDS[kind].collection : 'tasks'}/${id}`)).siteId).toBe(north.site.id)
    }
  })

  it('cannot undo an import whose machine has since gone to South', async () => {
    const done = await importFile(manager, 'Name\nWanderer', { kind: 'machine', siteId: north.site.id })
    const [machine] = (await api.get('machines?q=Wanderer')).items
    await api.patch(`machines/${machine.id}`, { siteId: south.site.id })
    expect((await manager.refused('POST', `imports/${done.id}/undo`)).statusCode).toBe(403)
  })
})

it('lets an administrator of North purge nothing that holds data of South', async () => {
  const admin = await api.newUser('admin', { siteIds: [north.site.id] })
  const field = await api.field(motors, { machineContextOnly: true })
  await api.patch(`links/${south.link.id}`, { values: { [field.id]: MARK } })
  await api.delete(`custom-fields/${field.id}`)
  expect((await admin.refused('DELETE', `trash/${field.id}`)).statusCode).toBe(403)

  const own = await api.machine({ siteId: north.site.id })
  await api.link(own, motor)
  await admin.delete(`machines/${own.id}`)
  await admin.delete(`trash/${own.id}`)
})

describe('a task with no machine', () => {
  it('stays on the site of the comment that it was made from, with its files and what comes of it', async () => {
    const task = await api.post(`comments/${south.comment.id}/task`)
    expect(task).toMatchObject({ siteId: south.site.id, machineId: null })
    const [file] = (await api.get(`documents?taskId=${task.id}`)).items
    const comment = await api.post('comments', { content: MARK, entityType: 'task', entityId: task.id })
    const followUp = await api.post(`comments/${comment.id}/task`)
    await api.patch(`tasks/${task.id}`, { recurrence: { every: 1, unit: 'week' } })
    const { nextTaskId } = await api.post(`tasks/${task.id}/finish`, {})

    for (const path of [`tasks/${task.id}`, `tasks/${followUp.id}`, `tasks/${nextTaskId}`, file.downloadUrl])
      expect((await manager.fetch(path)).status, path).toBe(404)
  })

  it('stays on its site when its machine is taken off, until the site is too', async () => {
    const { id } = await api.post('tasks', { title: 'Sweep', machineId: south.machine.id })
    expect(await api.patch(`tasks/${id}`, { machineId: null })).toMatchObject({ siteId: south.site.id })
    expect((await manager.fetch(`tasks/${id}`)).status).toBe(404)
    await api.patch(`tasks/${id}`, { siteId: null })
    expect((await manager.fetch(`tasks/${id}`)).status).toBe(200)
  })

  it('goes to the trash with its site, and comes back with it', async () => {
    const site = await api.site()
    const task = await api.post('tasks', { title: 'Gate', siteId: site.id })
    const file = await api.upload({ taskId: task.id }, fileOf('gate.bin', 'gate'))
    const statuses = () =>
      Promise.all(
        [`tasks/${task.id}`, `documents/${file.id}`].map(async (path) => (await api.fetch(path)).status),
      )
    await api.delete(`sites/${site.id}`)
    expect(await statuses()).toEqual([404, 404])
    await api.post(`trash/${site.id}/restore`)
    expect(await statuses()).toEqual([200, 200])
  })
})

it("keeps the title of South's task out of North's ledger, though the part came from there", async () => {
  await api.post(`tasks/${south.task.id}/finish`, {
    parts: [{ itemId: belt.id, quantity: 1, siteId: north.site.id }],
  })
  const ledger = `stock/movements?siteId=${north.site.id}`
  expect((await api.get(ledger)).items[0]).toMatchObject({ note: south.task.title, taskId: south.task.id })
  expect((await manager.get(ledger)).items[0]).toMatchObject({ delta: '-1', note: null, taskId: null })
  expect(JSON.stringify(await manager.get('history?itemsPerPage=500'))).not.toMatch(MARK)
})
