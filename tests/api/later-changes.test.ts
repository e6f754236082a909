import { describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'
import { importFile } from '../support/sheets'

const { api } = await openPlant()
const site = await api.site()
const machine = await api.machine()
const link = await api.link(machine, await api.item('piece'))

/** Makes an edit, and gives the path that reverts it. */
async function edit(path, change) {
  await api.patch(path, change)
  return `history/${(await api.get('history')).items[0].id}/revert`
}
const statusOf = async (revert) => (await api.send('POST', revert)).status

describe('the undo of an import', () => {
  async function imported() {
    const piece = await api.item('piece')
    const move = (type, quantity) =>
      api.post('stock/movements', { type, itemId: piece.id, siteId: site.id, quantity })
    const count = (quantity) =>
      importFile(api, `Name,In stock\n${piece.name},${quantity}`, { siteId: site.id })
    const stock = async () => (await api.get(`stock?itemId=${piece.id}`)).items[0].quantity
    await move('receive', 10)
    return { piece, move, count, stock, first: await count(50) }
  }

  it.each([
    ['counted', [['adjust', 50]]],
    [
      'used and received',
      [
        ['use', 5],
        ['receive', 5],
      ],
    ],
  ])('leaves a stock that was since %s, though it is what the import left', async (_, movements) => {
    const { piece, move, stock, first } = await imported()
    for (const movement of movements) await move(...movement)
    expect((await api.post(`imports/${first.id}/undo`)).kept).toMatchObject([{ id: piece.id }])
    expect(await stock()).toBe('50')
  })

  it('takes two imports back in turn', async () => {
    const { count, stock, first } = await imported()
    for (const { id } of [await count(70), first]) await api.post(`imports/${id}/undo`)
    expect(await stock()).toBe('10')
  })
})

describe('a revert', () => {
  it('is refused after a later edit that chose the same value, until that is reverted too', async () => {
    const path = `pieces/${(await api.item('piece', { price: 10 })).id}`
    const reverts = []
    for (const price of [20, 30, 20]) reverts.push(await edit(path, { price }))
    expect(await statusOf(reverts[0])).toBe(409)
    for (const revert of reverts.toReversed()) await api.post(revert)
    expect((await api.get(path)).price).toBe('10')
  })

  it('brings no value back that was typed and cleared again, or that is now out of range', async () => {
    const category = await api.category('piece')
    const { id } = await api.field(category, { type: 'number' })
    const valued = async () =>
      `pieces/${(await api.item('piece', { categoryId: category.id, values: { [id]: '90' } })).id}`
    const [cleared, lowered] = [await valued(), await valued()]
    const reverts = [
      await edit(cleared, { values: { [id]: null } }),
      await edit(lowered, { values: { [id]: '5' } }),
    ]
    for (const value of ['7', null]) await api.patch(cleared, { values: { [id]: value } })
    expect(await statusOf(reverts[0])).toBe(409)
    await api.patch(`custom-fields/${id}`, { max: 10 })
    expect(await statusOf(reverts[1])).toBe(409)
  })

  it('puts no price back under another unit, and no reference on another item', async () => {
    const piece = await api.item('piece', { price: 4, unit: 'm' })
    const link = await api.link(await api.machine(), await api.item('piece'), {
      overrides: { reference: 'OLD' },
    })
    const reverts = [
      await edit(`pieces/${piece.id}`, { price: 5 }),
      await edit(`links/${link.id}`, { overrides: null }),
    ]
    await api.patch(`pieces/${piece.id}`, { unit: 'ft', relabelUnit: true })
    await api.post(`links/${link.id}/replace`, { itemId: piece.id })
    expect([await statusOf(reverts[0]), await statusOf(reverts[1])]).toEqual([409, 409])
  })

  it('gives no task back to someone who was deactivated', async () => {
    const { user } = await api.newUser('viewer')
    const task = await api.post('tasks', { title: 'Grease', assigneeId: user.id })
    const revert = await edit(`tasks/${task.id}`, { assigneeId: null })
    await api.delete(`users/${user.id}`)
    expect((await api.refused('POST', revert)).errors[0].path).toBe('assigneeId')
  })
})

describe('a revert of one of several things that go together', () => {
  it.each([
    ['a site, once the task has a machine', () => [{ siteId: null }, { machineId: machine.id }]],
    ['a machine, once the task is on a link of it', () => [{ machineId: machine.id }, { linkId: link.id }]],
    ['the end of a series, once its task is done', () => [{ recurrence: null }, { status: 'done' }]],
    ['a due date, once the next was counted from it', () => [{ dueDate: '2028-01-04' }, { status: 'done' }]],
    [
      'an interval, once its unit has changed',
      () => ['week', 'year'].map((unit) => ({ recurrence: { every: 2, unit } })),
    ],
  ])('is refused for %s', async (_, changes) => {
    const task = {
      title: 'Grease',
      siteId: site.id,
      dueDate: '2027-01-04',
      recurrence: { every: 1, unit: 'week' },
    }
    const path = `tasks/${(await api.post('tasks', task)).id}`
    const [first, second] = changes()
    const revert = await edit(path, first)
    await api.patch(path, second)
    expect(await statusOf(revert)).toBe(409)
  })

  it('is refused for a change of category, once the value that followed was converted', async () => {
    const categories = [await api.category('piece'), await api.category('piece')]
    const [from, to] = await Promise.all(
      categories.map((one) => api.field(one, { name: 'Length', type: 'number', unit: 'mm' })),
    )
    const piece = await api.item('piece', { categoryId: categories[0].id, values: { [from.id]: '500' } })
    const revert = await edit(`pieces/${piece.id}`, { categoryId: categories[1].id })
    await api.patch(`custom-fields/${to.id}`, { unit: 'm' })
    expect(await statusOf(revert)).toBe(409)
  })

  it("is refused for a quantity once its item's unit has changed, and for a unit once something counts in it", async () => {
    const [hose, wire] = [await api.item('piece', { unit: 'mm' }), await api.item('piece')]
    const { id } = await api.link(machine, hose, { quantity: 2000 })
    const reverts = [
      await edit(`links/${id}`, { quantity: 2, unit: 'm' }),
      await edit(`pieces/${wire.id}`, { unit: 'm' }),
    ]
    await api.patch(`pieces/${hose.id}`, { unit: 'm' })
    await api.post('stock/movements', { type: 'receive', itemId: wire.id, siteId: site.id, quantity: 5 })
    expect([await statusOf(reverts[0]), await statusOf(reverts[1])]).toEqual([409, 409])
  })
})
