import { expect, it } from 'vitest'
import { openPlant } from '../support/plant'

const { api } = await openPlant()

const outline = async (machine) =>
  (await api.get(`machines/${machine.id}/outline`)).map(({ name, itemId }) => (itemId ? name : `(${name})`))

it('lays out nested slots, with the skeleton of each default item', async () => {
  const bearings = await api.category('piece')
  const motors = await api.category('composant', {
    skeleton: [{ label: 'Bearing', kind: 'piece', categoryId: bearings.id, quantity: 2 }],
  })
  const motor = await api.item('composant', { name: 'M1', categoryId: motors.id })
  const type = await api.category('machine', {
    skeleton: [
      { label: 'Drive', kind: 'composant', defaultItemId: motor.id },
      { label: 'Pump', kind: 'composant', children: [{ label: 'Oil', kind: 'product' }] },
    ],
  })
  const machine = await api.machine({ categoryId: type.id })
  expect(await outline(machine)).toEqual(['M1', '(Bearing)', '(Pump)', '(Oil)'])

  const [place] = (await api.get(`machines/${machine.id}/structure`)).emptySlots
  expect(place).toMatchObject({ label: 'Bearing', quantity: '2', expectedCategoryId: bearings.id })
  expect(
    (await api.refused('POST', `links/${place.id}/replace`, { itemId: (await api.item('piece')).id }))
      .message,
  ).toContain(bearings.name)
  await api.post(`links/${place.id}/replace`, {
    newItem: { kind: 'piece', name: '6204', categoryId: bearings.id },
  })
  await api.link(machine, motor)
  expect(await outline(machine)).toEqual(['M1', '6204', '(Pump)', '(Oil)', 'M1', '(Bearing)'])
})

it('previews and applies a change once, and never removes a filled place', async () => {
  const type = await api.category('machine', {
    skeleton: [
      { label: 'Filled', kind: 'piece' },
      { label: 'Empty', kind: 'piece' },
    ],
  })
  const machine = await api.machine({ categoryId: type.id })
  const [first] = await api.get(`machines/${machine.id}/outline`)
  await api.post(`links/${first.id}/replace`, { newItem: { kind: 'piece', name: 'Kept' } })

  await api.patch(`categories/${type.id}`, { skeleton: [{ label: 'New', kind: 'product' }] })
  expect(await api.get(`categories/${type.id}/skeleton/preview`)).toMatchObject({
    added: 1,
    removed: 1,
    machines: [{ id: machine.id, labels: ['New'] }],
  })
  expect(await outline(machine)).toEqual(['Kept', '(Empty)'])

  await api.post(`categories/${type.id}/skeleton/apply`)
  expect(await outline(machine)).toEqual(['Kept', '(New)'])
  expect((await api.post(`categories/${type.id}/skeleton/apply`)).totalMachines).toBe(0)
})

it('lets a part that is already installed take a new slot', async () => {
  const [type, seals] = [await api.category('machine'), await api.category('piece')]
  const machine = await api.machine({ categoryId: type.id })
  await api.link(machine, await api.item('piece', { name: 'O-ring', categoryId: seals.id }))
  await api.patch(`categories/${type.id}`, {
    skeleton: [{ label: 'Seal', kind: 'piece', categoryId: seals.id }],
  })
  expect(await api.post(`categories/${type.id}/skeleton/apply`)).toMatchObject({ added: 0, matched: 1 })
  expect(await outline(machine)).toEqual(['O-ring'])
})

it('refuses a skeleton that contains itself, directly or through another', async () => {
  const a = await api.category('composant')
  const b = await api.category('composant', {
    skeleton: [{ label: 'A', kind: 'composant', categoryId: a.id }],
  })
  const itemOfB = await api.item('composant', { categoryId: b.id })
  for (const slot of [{ categoryId: a.id }, { categoryId: b.id }, { defaultItemId: itemOfB.id }]) {
    const refusal = await api.refused('PATCH', `categories/${a.id}`, {
      skeleton: [{ label: 'Loop', kind: 'composant', ...slot }],
    })
    expect(refusal).toMatchObject({ statusCode: 400, message: expect.stringContaining('contain itself') })
  }
  expect((await api.get(`categories/${a.id}`)).skeleton).toEqual([])
})

it('refuses a slot that its parent cannot hold, at its path', async () => {
  const skeleton = [{ label: 'Seal', kind: 'piece', children: [{ label: 'Motor', kind: 'composant' }] }]
  expect(
    (await api.refused('POST', 'categories', { name: 'X', kind: 'machine', skeleton })).errors[0].path,
  ).toBe('skeleton.0.children.0.kind')
})
