import { expect, it } from 'vitest'
import { openPlant } from '../support/plant'

const { api } = await openPlant()
const [presses, motors] = [await api.category('machine'), await api.category('composant')]
const voltage = await api.field(motors, {
  name: 'Voltage',
  type: 'number',
  unit: 'V',
  machineContextOnly: true,
  defaultValue: '400',
})
const force = await api.field(presses, { name: 'Force', type: 'number', unit: 't' })
const [motor, bigMotor] = await Promise.all(
  ['Motor', 'Big motor'].map((name) => api.item('composant', { name, categoryId: motors.id })),
)
const [bearing, guard, hose] = await Promise.all(
  [{ name: 'Bearing' }, { name: 'Guard' }, { name: 'Hose', unit: 'm' }].map((details) =>
    api.item('piece', details),
  ),
)

async function differences({ id }, other) {
  const { items } = await api.get(`machines/${id}/comparison${other ? `?otherId=${other.id}` : ''}`)
  return items.map(({ path, kind, settings }) => [
    path.join(' › '),
    kind,
    ...settings.map(({ name, here, there }) => `${name}: ${here.value} / ${there.value}`),
  ])
}

it('finds nothing between a machine and its clone, then what is changed in parts and in settings', async () => {
  const press = await api.machine({ categoryId: presses.id, values: { [force.id]: '80' } })
  const drive = await api.link(press, motor, { overrides: { name: 'Drive' } })
  await api.link(press, bearing, { parentLinkId: drive.id, quantity: 2 })
  await api.link(press, guard)
  await api.link(press, hose, { quantity: '0.5' })
  const clone = await api.post(`machines/${press.id}/clone`, { name: 'Clone' })
  const copy = clone.machine ?? clone
  expect(await differences(press, copy)).toEqual([])

  const [otherDrive, otherBearing, otherGuard, otherHose] = await api.get(`machines/${copy.id}/outline`)
  await api.patch(`machines/${copy.id}`, { values: { [force.id]: '100' } })
  await api.post(`links/${otherDrive.id}/replace`, { itemId: bigMotor.id, values: { [voltage.id]: '230' } })
  await api.patch(`links/${otherBearing.id}`, { quantity: 4 })
  await api.patch(`links/${otherHose.id}`, { quantity: 500, unit: 'mm', position: 0 })
  await api.delete(`links/${otherGuard.id}`)
  await api.link(copy, await api.item('product', { name: 'Oil' }))
  expect(await differences(press, copy)).toEqual([
    ['', 'settings', 'Force: 80 / 100'],
    ['Drive', 'item', 'Voltage: 400 / 230'],
    ['Drive › Bearing', 'quantity'],
    ['Guard', 'onlyHere'],
    ['Oil', 'onlyThere'],
  ])
  const outsider = await api.newUser('viewer', { siteIds: [press.siteId] })
  expect(
    (await outsider.refused('GET', `machines/${press.id}/comparison?otherId=${(await api.machine()).id}`))
      .statusCode,
  ).toBe(404)
})

it('compares a machine with its skeleton, and with those of what is installed in it', async () => {
  await api.patch(`categories/${motors.id}`, {
    skeleton: [{ label: 'Front bearing', kind: 'piece', defaultItemId: bearing.id }],
  })
  const skeleton = [
    { label: 'Drive', kind: 'composant', categoryId: motors.id, defaultItemId: motor.id },
    { label: 'Cover', kind: 'piece' },
  ]
  const press = await api.machine({ categoryId: (await api.category('machine', { skeleton })).id })
  const [drive, front, cover] = await api.get(`machines/${press.id}/outline`)
  expect(await differences(press)).toEqual([['Cover', 'item']])

  await api.post(`links/${cover.id}/replace`, { itemId: guard.id })
  expect(await differences(press)).toEqual([])
  await api.patch(`links/${drive.id}`, { values: { [voltage.id]: '230' } })
  await api.delete(`links/${front.id}`)
  await api.link(press, hose)
  expect(await differences(press)).toEqual([
    ['Drive', 'settings', 'Voltage: 230 / 400'],
    ['Drive › Front bearing', 'onlyThere'],
    ['Hose', 'onlyHere'],
  ])
})
