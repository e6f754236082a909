import { describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'
import { dryRun } from '../support/sheets'

const { api } = await openPlant()
const similarTo = async (query) =>
  (await api.get(`duplicates/similar?${new URLSearchParams({ type: 'piece', ...query })}`)).map(
    ({ name }) => name,
  )
const groups = async (query = '') =>
  (await api.get(`duplicates?${query}`)).items.map(({ reason, records }) => [
    reason,
    ...records.map(({ name }) => name),
  ])

const maker = await api.post('suppliers', { name: 'SKF' })
const valve = await api.item('piece', {
  name: 'Valve',
  reference: '198017-0100',
  suppliers: [{ supplierId: maker.id, reference: 'VX/77' }],
})
await api.item('piece', { name: 'Écrou M6x20' })
await api.item('piece', { name: 'Hose 1.5', reference: 'H-1' })

describe('while a record is typed', () => {
  it.each(['198017 0100', '1980170100', '198017–0100', '00198017.0100', '198017\u00a00100', 'vx-77'])(
    'warns of the reference %s',
    async (reference) => {
      expect(await similarTo({ name: 'Other', reference })).toEqual(['Valve'])
    },
  )

  it.each([
    [{ name: 'ecrou  M6 x 20', reference: 'N-1' }, ['Écrou M6x20']],
    [{ name: '1,5 hose' }, ['Hose 1.5']],
    [{ name: 'Écrou M20x6' }, []],
    [{ name: 'Hose 15' }, []],
    [{ name: 'Hose 1.5', reference: 'H-2' }, []],
    [{ reference: '198017-0101' }, []],
    [{ reference: '-' }, []],
    [{ reference: '198017-0100', type: 'product' }, []],
    [{ name: 'S.K.F. GmbH', type: 'supplier' }, ['SKF']],
    [{ name: 'SKF France', type: 'supplier' }, []],
  ])('takes %o for %o', async (query, names) => expect(await similarTo(query)).toEqual(names))

  it('does not warn of the record itself', async () =>
    expect(await similarTo({ reference: valve.reference, exceptId: valve.id })).toEqual([]))
})

it('notes the rows of an import that are like a stored item or an earlier row, and imports them', async () => {
  const { notes, summary } = await dryRun(
    api,
    'Name,Reference\nGate,198017 0100\nCam,C-10\nCam disc,C.10\nPin,P-1\nPin,P-2',
  )
  expect(summary.create).toBe(5)
  expect(notes.map(({ row, message }) => [row, /“(.*)”/.exec(message)[1]])).toEqual([
    [2, 'Valve (198017-0100)'],
    [4, 'Cam (C-10)'],
  ])
})

it('lists likely twins, the most used first, until they are marked as different', async () => {
  await api.link(
    await api.machine(),
    await api.item('piece', { name: 'Used valve', reference: '198017 0100' }),
  )
  await api.item('piece', { name: 'écrou M6 x 20', reference: 'E-6' })
  await api.post('suppliers', { name: 'SKF Ltd' })
  for (const name of ['Cam', 'Lobe'])
    await api.item('product', { name, suppliers: [{ supplierId: maker.id, reference: '4-4' }] })
  expect(await groups()).toEqual([
    ['supplierReference', 'Cam', 'Lobe'],
    ['name', 'écrou M6 x 20', 'Écrou M6x20'],
    ['name', 'SKF', 'SKF Ltd'],
    ['reference', 'Used valve', 'Valve'],
  ])

  const [{ records }] = (await api.get('duplicates?q=1980170100&type=piece')).items
  await api.post('duplicates/distinct', { ids: records.map(({ id }) => id) })
  expect([await groups('q=valve'), (await groups('distinct=true')).length]).toEqual([[], 1])
  await api.item('piece', { name: 'Third valve', reference: '198017/0100' })
  expect((await groups('q=valve'))[0]).toHaveLength(4)
})

it('takes items of different references for twins where their name holds a part number', async () => {
  await api.item('composant', { name: 'RELAY (4082335)', reference: 'S-1' })
  const relay = { name: 'Relay 4082335', reference: 'S-2' }
  expect(await similarTo({ type: 'composant', ...relay })).toEqual(['RELAY (4082335)'])
  await api.item('composant', relay)
  for (const reference of ['S-3', 'S-4']) await api.item('composant', { name: 'Motor 1500', reference })
  expect(await groups('type=composant')).toEqual([['name', 'RELAY (4082335)', 'Relay 4082335']])
})

it('names equivalents both ways, those in stock first, with only the stock that the user may see', async () => {
  const [north, south] = [await api.site(), await api.site()]
  const [belt, empty, stocked] = await Promise.all(
    ['Belt', 'A belt', 'Z belt'].map((name) => api.item('piece', { name })),
  )
  for (const { id } of [empty, stocked]) await api.post(`pieces/${belt.id}/equivalents`, { itemId: id })
  await api.post('stock/movements', { type: 'receive', itemId: stocked.id, siteId: south.id, quantity: 2 })
  const listed = async (client, { id }) =>
    (await client.get(`pieces/${id}/equivalents`)).map(({ name, stock }) => [name, stock.length])

  expect(await listed(api, belt)).toEqual([
    ['Z belt', 1],
    ['A belt', 0],
  ])
  expect(await listed(await api.newUser('viewer', { siteIds: [north.id] }), belt)).toEqual([
    ['A belt', 0],
    ['Z belt', 0],
  ])
  await api.delete(`pieces/${empty.id}/equivalents/${belt.id}`)
  expect(await listed(api, belt)).toEqual([['Z belt', 1]])
  await api.post(`history/${(await api.get(`history?entityId=${belt.id}`)).items[0].id}/revert`)
  expect(await listed(api, empty)).toEqual([['Belt', 0]])
})
