import { read } from '@e965/xlsx'
import { describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'
import { contentOf, dryRun, importFile, treeOf } from '../support/sheets'

const { api } = await openPlant()
const { api: empty } = await openPlant()
const structure = { kind: 'structure' }

describe('whole machines', () => {
  it.each([
    [
      'levels',
      'Level,Item,Description,Qty,UM\n0,M-1,MILL,1,\n1,D-1,DRIVE,2,\n2,S-1,SEAL,2.17,FT\n1,S-1,SEAL,1,',
    ],
    [
      'outline numbers',
      'N°;Référence;Désignation;Qté;Unité\n1;M-1;MILL;;\n1.1;D-1;DRIVE;2;\n1.1.1;S-1;SEAL;2,17;FT\n1.2;S-1;SEAL;1;',
    ],
    [
      'a parent column',
      'Reference,Name,Parent,Quantity\nS-1,SEAL,DRIVE,2.17 FT\nD-1,DRIVE,M-1,2\nS-1,SEAL,M-1,1\nM-1,MILL,,',
    ],
    [
      'pairs under French headers',
      'Article parent;Composant;Désignation;Qté;Unité\nMILL;D-1;DRIVE;2;\nMILL;S-1;SEAL;1;\nD-1;S-1;SEAL;2,17;FT',
    ],
    [
      'levels under a parent that has no row',
      'BOM Level,Parent Name,Part IPN,Part Name,Quantity,Units\n1,MILL,D-1,DRIVE,2,\n2,DRIVE,S-1,SEAL,2.17,FT\n1,MILL,S-1,SEAL,1,',
    ],
    ['pairs', 'Parent,Child,Name,Quantity,Unit\nMILL,D-1,DRIVE,2,\nMILL,S-1,SEAL,1,\nD-1,S-1,SEAL,2.17,FT'],
  ])('reads %s, twice to the same result', async (_name, csv) => {
    const run = await importFile(api, csv, structure)
    expect((await importFile(api, csv, structure)).summary).toMatchObject({ create: 0, update: 0 })
    expect([await api.names('machines'), await api.names('pieces')]).toEqual([['MILL'], ['SEAL']])
    expect(await treeOf(api, run.machines[0].id)).toMatchObject([
      { path: 'DRIVE', kind: 'composant', quantity: '2' },
      { path: 'DRIVE/SEAL', kind: 'piece', quantity: '2.17', unit: 'FT' },
      { path: 'SEAL', kind: 'piece', quantity: '1' },
    ])
    expect((await api.post(`imports/${run.id}/undo`)).kept).toEqual([])
    expect([await api.names('machines'), await api.names('sites')]).toEqual([[], []])
  })

  it.each([
    ['Name,Parent\nMill,\nSeal,Drve', [[3, 'Parent']]],
    [
      'Name,Parent\nMill,\nA,B\nB,A',
      [
        [3, 'Parent'],
        [4, 'Parent'],
      ],
    ],
    ['Level,Name\n0,Mill\n2,Seal', [[3, 'Level']]],
    ['Machine,Name\nMill,Seal\n,Vane', [[3, 'Machine']]],
    [
      'Level,Name,Quantity\n0,Mill,\n1,,2\n2,Seal,1',
      [
        [3, 'Name'],
        [4, null],
      ],
    ],
    ['Level,Name,Kind\n0,Mill,\n1,Oil,product\n2,Seal,part', [[4, 'Kind']]],
  ])('points at the faulty rows of %j', async (csv, expected) => {
    expect((await dryRun(api, csv, structure)).problems.map(({ row, column }) => [row, column])).toEqual(
      expected,
    )
  })

  it('takes the reference from the column that tells rows apart', async () => {
    const rows = ['0,M-1,MILL,', ...[1, 2, 3, 4].map((number) => `1,S-${number},SEAL ${number},Inventory`)]
    const { mapping } = await dryRun(api, `Level,Item,Description,Ref\n${rows.join('\n')}`, structure)
    expect(mapping.map(({ target }) => target)).toEqual(['level', 'reference', 'name', 'ignore'])
  })

  it('does not take a top row with a quantity for the machine', async () => {
    const { machines } = await dryRun(api, 'Level,Name,Quantity\n1,Drive,4\n2,Seal,1', structure)
    expect(machines.map(({ name }) => name)).toEqual(['list'])
  })

  it('keeps and names the links that a revised file no longer lists', async () => {
    const bom = (...rows) => ['Level,Name,Quantity', '0,Press,1', ...rows].join('\n')
    const first = await importFile(api, bom('1,Screw,2', '1,Screw,5', '1,Nut,1'), structure)
    const second = await importFile(api, bom('1,Screw,5'), structure)
    expect([first.unlisted.count, second.unlisted]).toEqual([0, { count: 2, names: ['Screw', 'Nut'] }])
    expect((await treeOf(api, first.machines[0].id)).map(({ quantity }) => quantity)).toEqual(['2', '5', '1'])
    await api.post(`imports/${first.id}/undo`)
  })

  it('asks whether several top rows are machines', async () => {
    const run = await dryRun(api, 'Level,Name\n1,Drive\n2,Seal\n1,Pump\n2,Vane', structure)
    expect(run.questions).toMatchObject([{ id: 'topRows' }])
    const namesAfter = async (topRows) =>
      (await api.patch(`imports/${run.id}`, { answers: { topRows } })).machines.map(({ name }) => name)
    expect([await namesAfter('machines'), await namesAfter('parts')]).toEqual([['Drive', 'Pump'], ['list']])
  })
})

describe('exports', () => {
  const definitions = [
    { name: 'Bore', type: 'number', unit: 'mm', defaultValue: '9' },
    { name: 'Note' },
    { name: 'Metal', type: 'select', options: ['Steel', '304'] },
    { name: 'Sealed', type: 'boolean' },
    { name: 'Bought', type: 'date' },
    { name: 'Torque', type: 'number', unit: 'N·m', machineContextOnly: true },
  ]
  async function defineBearings(client) {
    const category = await client.category('piece', { name: 'Bearings' })
    const ids = []
    for (const definition of definitions) ids.push((await client.field(category, definition)).id)
    return { categoryId: category.id, ids }
  }
  let bearings
  let pieces

  async function fillCatalog() {
    if (bearings) return
    await defineBearings(empty)
    bearings = await defineBearings(api)
    const suppliers = await Promise.all(
      ['Acme', 'Bolt, Inc'].map(async (name) => ({
        supplierId: (await api.post('suppliers', { name })).id,
        reference: '007',
      })),
    )
    const valued = (...values) => ({
      categoryId: bearings.categoryId,
      values: Object.fromEntries(values.map((value, index) => [bearings.ids[index], value])),
    })
    pieces = []
    for (const piece of [
      {
        name: '=1+1',
        reference: '00125',
        price: '1.234',
        suppliers,
        ...valued('20.125', '@x', '304', false, '2026-03-04'),
      },
      {
        name: 'Écrou; "M8"',
        description: 'two\nlines',
        ...valued('12345678901234567.5', '1/2', 'Steel', true, '1850-01-01'),
      },
      { name: 'Twin A', reference: 'SAME' },
      { name: 'Twin B', reference: 'SAME', categoryId: bearings.categoryId },
    ]) {
      pieces.push(await api.item('piece', piece))
    }
  }

  it.each([
    ['csv', 'fr'],
    ['csv&dialect=comma', 'en'],
    ['xlsx', 'fr'],
    ['csv', 'de'],
    ['xlsx', 'es'],
  ])('brings a catalog and a machine into an empty install, as %s in %s', async (format, language) => {
    await fillCatalog()
    const exported = (path) =>
      api.with({ 'accept-language': language }).bytes(`${path}/export?format=${format}`)
    const catalog = await importFile(empty, await exported('pieces'))
    expect([await contentOf(empty), catalog.creates.fields]).toEqual([await contentOf(api), []])
    for (const client of [api, empty])
      expect((await dryRun(client, await exported('pieces'))).summary).toMatchObject({ unchanged: 4 })
    await empty.post(`imports/${catalog.id}/undo`)

    const type = await api.category('machine', {
      skeleton: [{ label: 'Spare place', kind: 'piece', categoryId: bearings.categoryId }],
    })
    const machine = await api.machine({ categoryId: type.id })
    const drive = await api.link(machine, await api.item('composant'), {
      overrides: { name: 'Left', price: '2' },
    })
    for (const torque of ['1.125', '7'])
      await api.link(machine, pieces[0], {
        parentLinkId: drive.id,
        quantity: '2.125',
        unit: 'm',
        values: { [bearings.ids[5]]: torque },
      })
    await api.link(machine, await api.item('composant'))
    await api.link(machine, await api.item('product'))

    const run = await importFile(empty, await exported(`machines/${machine.id}`), structure)
    expect(await treeOf(empty, run.machines[0].id)).toEqual(await treeOf(api, machine.id))
    expect((await dryRun(api, await exported(`machines/${machine.id}`), structure)).summary).toMatchObject({
      unchanged: 7,
    })
    await empty.post(`imports/${run.id}/undo`)
  })

  it.each(['csv', 'xlsx'])('takes its own %s back as no change, whatever the text', async (format) => {
    const category = await api.category('product')
    const note = await api.field(category)
    await api.item('product', {
      reference: `4.0063${format.length}E+12`,
      description: 'Windows\r\nline end',
      categoryId: category.id,
      values: { [note.id]: 'De\u0301compose\u0301\u200b' },
    })
    const file = await api.bytes(`products/export?categoryId=${category.id}&format=${format}`)
    expect((await dryRun(api, file, { kind: 'product' })).summary).toMatchObject({ unchanged: 1, errors: 0 })
    expect((await dryRun(empty, file, { kind: 'product' })).summary).toMatchObject({ create: 1, errors: 0 })
  })

  it('brings a machine into an install that lacks its fields', async () => {
    const category = await api.category('composant')
    const poles = await api.field(category, { name: 'Poles', type: 'number' })
    const wiring = await api.field(category, { name: 'Wiring', machineContextOnly: true })
    const motor = await api.item('composant', { categoryId: category.id, values: { [poles.id]: '4' } })
    const machine = await api.machine()
    for (const value of ['Star', 'Delta']) await api.link(machine, motor, { values: { [wiring.id]: value } })

    const run = await importFile(empty, await api.bytes(`machines/${machine.id}/export`), structure)
    expect(await treeOf(empty, run.machines[0].id)).toEqual(await treeOf(api, machine.id))
    await empty.post(`imports/${run.id}/undo`)
  })

  it('brings back fields that are named like its own columns, and text that looks like an error', async () => {
    const names = ['Price', 'Quantity', 'Manufacturer', 'Stock', 'Level', 'Site']
    async function define(client) {
      const category = await client.category('product', { name: 'Namesakes' })
      const values = {}
      for (const name of names) values[(await client.field(category, { name })).id] = `Own ${name}`
      return { categoryId: category.id, values }
    }
    await define(empty)
    const product = await api.item('product', { price: '3', description: '#N/A', ...(await define(api)) })
    const machine = await api.machine()
    await api.link(machine, product, { quantity: '2' })
    const query = `categoryId=${product.categoryId}`

    for (const [path, kind] of [
      [`products/export?${query}`, 'product'],
      [`machines/${machine.id}/export`, 'structure'],
    ]) {
      const run = await importFile(empty, await api.bytes(path), { kind })
      expect([await contentOf(empty, 'products'), run.creates.fields]).toEqual([
        await contentOf(api, 'products', query),
        [],
      ])
      await empty.post(`imports/${run.id}/undo`)
    }
  })

  it('writes what a French Excel opens right, with the filters of the list', async () => {
    await fillCatalog()
    const [, line, end] = String(await api.bytes('pieces/export?q=00125')).split('\r\n')
    expect([line.split(';').slice(0, 4), end]).toEqual([["'=1+1", "'00125", 'Bearings', '"1,2340"'], ''])
    const sheet = read(await api.bytes('pieces/export?q=00125&format=xlsx')).Sheets.Millwright
    expect([sheet.A2, sheet.B2, sheet.D2]).toMatchObject([
      { t: 's', v: '=1+1' },
      { t: 's', v: '00125' },
      { t: 'n', v: 1.234 },
    ])
  })

  it('offers a template with the fields of a category', async () => {
    await fillCatalog()
    expect(String(await api.bytes(`categories/${bearings.categoryId}/template`))).toMatch(
      /^\ufeffName;Reference;.*;Bore \(mm\);Note;Metal;Sealed;Bought\r\n$/,
    )
  })
})
