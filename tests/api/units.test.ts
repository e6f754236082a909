import { describe, expect, it, onTestFinished } from 'vitest'
import { openPlant } from '../support/plant'
import { commit, dryRun, importFile } from '../support/sheets'

const { api } = await openPlant()
const site = await api.site()
const named = async (name) => (await api.get(`pieces?q=${name}`)).items[0]
const shelfOf = async (name) => (await api.get(`stock?q=${name}`)).items[0]

describe('the cost of a machine', () => {
  async function partsListWith(details, ...installations) {
    const [machine, hose] = [
      await api.machine({ siteId: site.id }),
      await api.item('piece', { price: 4, ...details }),
    ]
    for (const installation of installations) await api.link(machine, hose, installation)
    return api.get(`machines/${machine.id}/parts-list`)
  }
  const LENGTHS = [
    { quantity: 2, unit: 'm' },
    { quantity: 500, unit: 'mm' },
  ]

  it.each([
    ['converts to the unit of the price', { unit: 'm' }, LENGTHS, '10', [null, null]],
    ["counts a quantity with no unit in the item's", { unit: 'm' }, [{ quantity: 3 }], '12', [null]],
    [
      "takes a price on the machine to be for the item's unit",
      { unit: 'm' },
      [{ ...LENGTHS[1], overrides: { price: 6 } }],
      '3',
      [null],
    ],
    ['counts pieces however they are written', { unit: 'EA' }, [{ quantity: 2, unit: 'pcs' }], '8', [null]],
    ['leaves out what does not convert', { unit: 'kg' }, [LENGTHS[0]], '0', ['unitMismatch']],
    [
      'leaves out an item with no unit that is installed in two',
      {},
      LENGTHS,
      '0',
      ['unitUnknown', 'unitUnknown'],
    ],
    ['does not take a price to be for a millimetre', {}, [LENGTHS[1]], '0', ['unitUnknown']],
    ['says that it takes a price to be for a metre', {}, [LENGTHS[0]], '8', ['unitAssumed']],
  ])('%s', async (_, item, installations, totalCost, notes) => {
    expect(await partsListWith(item, ...installations)).toMatchObject({
      totalCost,
      lines: notes.map((note) => ({ note })),
      unpricedLines: totalCost === '0' ? notes.length : 0,
    })
  })
})

it("shows an item's unit on its stock, and changes it only as a relabel", async () => {
  const { id } = await api.item('piece', { name: 'Cable', unit: 'm' })
  const shelf = { itemId: id, siteId: site.id }
  await api.patch('stock', { ...shelf, minimum: 50 })
  expect(await api.post('stock/movements', { ...shelf, type: 'receive', quantity: 30 })).toMatchObject({
    unit: 'm',
  })
  for (const list of ['stock/movements', 'stock/reorder'])
    expect((await api.get(`${list}?q=Cable`)).items).toMatchObject([{ unit: 'm' }])

  await api.patch(`pieces/${id}`, { unit: 'metres' })
  for (const unit of ['mm', null])
    expect(await api.refused('PATCH', `pieces/${id}`, { unit })).toMatchObject({
      statusCode: 409,
      errors: [{ path: 'unit' }],
    })
  await api.patch(`pieces/${id}`, { unit: 'ft', relabelUnit: true })
  expect(await shelfOf('Cable')).toMatchObject({ quantity: '30', unit: 'ft' })
})

it.each([
  ['a price that is sent again', { price: 4 }, () => undefined],
  [
    'a price on a machine',
    {},
    async (item) =>
      api.link(await api.machine({ siteId: site.id }), item, { unit: 'm', overrides: { price: 4 } }),
  ],
  [
    'a skeleton',
    {},
    (item) =>
      api.category('machine', { skeleton: [{ label: 'Hose', kind: 'piece', defaultItemId: item.id }] }),
  ],
])("does not change an item's unit under %s", async (_, details, use) => {
  const item = await api.item('piece', { unit: 'm', ...details })
  await use(item)
  expect((await api.refused('PATCH', `pieces/${item.id}`, { unit: 'mm', ...details })).statusCode).toBe(409)
})

it('keeps the measure of an installation whose item is replaced by one in another unit', async () => {
  const link = await api.link(
    await api.machine({ siteId: site.id }),
    await api.item('piece', { unit: 'mm' }),
    { quantity: 500 },
  )
  const { id: itemId } = await api.item('piece', { unit: 'm' })
  expect(await api.post(`links/${link.id}/replace`, { itemId })).toMatchObject({
    quantity: '500',
    unit: 'mm',
  })
})

describe('an import', () => {
  const load = (...rows) => importFile(api, rows.join('\n'), { siteId: site.id })

  it('gives items the unit of their row, or of their stock, and exports it', async () => {
    await load('Name,Reference,UoM,Price,In stock', 'Chain,U-1,m,12,8', 'Nut,U-2,,1,100')
    await load('Name,In stock,Minimum', 'Coolant,2 L,500 mL')
    expect(await Promise.all(['Chain', 'Nut', 'Coolant'].map(shelfOf))).toMatchObject([
      { quantity: '8', unit: 'm' },
      { quantity: '100', unit: null },
      { quantity: '2', minimum: '0.5', unit: 'L' },
    ])
    const exported = String(await api.bytes('pieces/export?q=Chain'))
      .replace('Chain', 'Rope')
      .replace('U-1', 'U-3')
    await importFile(api, exported)
    expect(await named('Rope')).toMatchObject({ unit: 'm', price: '12' })
  })

  it('converts stock and price to the unit that an item has, or leaves them out', async () => {
    await api.item('piece', { name: 'Tubing', unit: 'm' })
    await api.item('piece', { name: 'Solder', unit: 'kg', price: 30 })
    const { notes } = await load('Name,Unit,Price,In stock', 'Tubing,cm,0.05,250', 'Solder,roll,9,3')
    expect([await named('Tubing'), await shelfOf('Tubing')]).toMatchObject([
      { unit: 'm', price: '5' },
      { quantity: '2.5' },
    ])
    expect([await named('Solder'), await shelfOf('Solder')]).toMatchObject([
      { unit: 'kg', price: '30' },
      undefined,
    ])
    expect(
      notes
        .filter(({ row }) => row === 3)
        .map(({ column }) => column)
        .sort(),
    ).toEqual(['In stock', 'Price', 'Unit'])
  })

  it("reads the unit in a price's header, and no price that a bill of materials leaves in doubt", async () => {
    await api.item('piece', { name: 'Resin', unit: 'g' })
    await load('Name,Price (€/kg)', 'Resin,5', 'Sand,2')
    expect([await named('Resin'), await named('Sand')]).toMatchObject([
      { price: '0.005' },
      { price: '2', unit: 'kg' },
    ])

    const bill = 'Level,Name,Quantity,Unit,Price\n0,Caster,1,,\n1,Sand,500,g,0.002'
    const { notes } = await importFile(api, bill, { kind: 'structure', siteId: site.id })
    expect([notes, await named('Sand')]).toMatchObject([[{ column: 'Price' }], { price: '2' }])
  })

  it("asks before it reads prices in another currency than the plant's", async () => {
    await api.patch('plant', { currency: 'cad' })
    onTestFinished(() => api.patch('plant', { currency: null }))
    for (const sheet of [
      'Name,Price\nValve,$12.50',
      'Name,Price (CAD)\nValve,12.50',
      'Name,Price\nValve,12.50',
    ])
      expect((await dryRun(api, sheet)).questions).toEqual([])

    for (const sheet of ['Name,Price\nValve,12.50 €', 'Name,Price (EUR)\nValve,12.50']) {
      const run = await dryRun(api, sheet)
      expect(run.questions).toMatchObject([{ id: 'currency', suggested: 'CAD' }])
      await commit(api, await api.patch(`imports/${run.id}`, { answers: { currency: 'CAD' } }))
      expect((await named('Valve')).price).toBeNull()
    }
  })
})

it('lets a manager of every site set the currency, which each user is told', async () => {
  const local = await api.newUser('manager', { siteIds: [site.id] })
  expect((await local.refused('PATCH', 'plant', { currency: 'EUR' })).statusCode).toBe(403)
  expect((await api.refused('PATCH', 'plant', { currency: 'EUX' })).errors[0].path).toBe('currency')
  await api.patch('plant', { currency: 'EUR' })
  expect([await local.get('plant'), await local.get('auth/session')]).toMatchObject([
    { currency: 'EUR' },
    { currency: 'EUR' },
  ])
})

describe("a change of a field's unit", () => {
  async function valued(details) {
    const category = await api.category('piece')
    const field = await api.field(category, { name: 'Rating', type: 'number', ...details })
    const item = await api.item('piece', { categoryId: category.id, values: { [field.id]: '10' } })
    return { path: `custom-fields/${field.id}`, value: async () => (await api.values(item)).Rating }
  }

  it.each([
    ['CV', 'kW', '7.3549875'],
    ['KV', 'V', '10000'],
  ])('converts %s to %s', async (from, unit, expected) => {
    const { path, value } = await valued({ unit: from })
    await api.patch(path, { unit })
    expect(await value()).toBe(expected)
  })

  it.each([
    [{}, 409],
    [{ max: 20 }, 400],
  ])('must be called a relabel where one unit is unknown, given %j', async (details, statusCode) => {
    const { path, value } = await valued({ unit: 'clicks', ...details })
    const refusal = await api.refused('PATCH', path, { unit: 'mm' })
    expect([refusal.statusCode, JSON.stringify(refusal)]).toEqual([
      statusCode,
      expect.stringContaining('was a mistake'),
    ])
    await api.patch(path, { unit: 'mm', relabelUnit: true })
    expect(await value()).toBe('10')
  })
})

describe('a new default', () => {
  async function defaulted(details) {
    const category = await api.category('piece')
    const field = await api.field(category, {
      name: 'Voltage',
      type: 'number',
      unit: 'V',
      defaultValue: '230',
      ...details,
    })
    const add = (values) => api.item('piece', { categoryId: category.id, values })
    const items = [await add(), await add(), await add({ [field.id]: '24' })]
    const shown = (...more) =>
      Promise.all([...items, ...more].map(async (item) => (await api.values(item)).Voltage))
    return { path: `custom-fields/${field.id}`, add, shown }
  }

  it('is previewed with the records that show the old one, which can keep it', async () => {
    const { path, add, shown } = await defaulted()
    expect(await api.post(`${path}/preview`, { defaultValue: '400' })).toMatchObject({
      affected: 2,
      oldDefault: { value: '230 V', count: 2, canBeKept: true },
    })
    await api.patch(path, { defaultValue: '0.4', unit: 'kV', keepDefault: true })
    expect(await shown(await add())).toEqual(['0.23', '0.23', '0.024', '0.4'])
  })

  it('is followed by those records unless they are told to keep the old one', async () => {
    const { path, shown } = await defaulted()
    await api.patch(path, { defaultValue: '400' })
    expect(await shown()).toEqual(['400', '400', '24'])
  })

  it('is no new default when it is only converted, and cannot be kept when it no longer fits', async () => {
    const { path } = await defaulted()
    expect(await api.post(`${path}/preview`, { unit: 'kV' })).toMatchObject({ affected: 1, oldDefault: null })
    expect((await api.post(`${path}/preview`, { max: 100, defaultValue: '48' })).oldDefault).toMatchObject({
      canBeKept: false,
    })
  })
})
