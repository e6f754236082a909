import { expect, it } from 'vitest'
import { LIST_CONTROLS } from '#shared/list-controls'
import english from '../../locales/en.json'
import { formOf } from '../support/client'
import { fileOf } from '../support/files'
import { openPlant } from '../support/plant'
import { dryRun } from '../support/sheets'

const { api } = await openPlant()
const NAMES = ['Zèbre', 'P10', 'éclair', 'P2']

// Each list below gets one row for each name.
const category = await api.category('piece')
const size = await api.field(category)
const shared = await api.item('product')
const link = await api.link(await api.machine(), await api.item('composant', { name: NAMES[0] }))
const document = await api.upload({ productId: shared.id }, fileOf(NAMES[0], 'first'))
const site = await api.site()

for (const [index, name] of NAMES.entries()) {
  const piece = await api.item('piece', { name, categoryId: category.id, values: { [size.id]: 'n/a' } })
  const shelf = { itemId: piece.id, siteId: site.id }
  await api.post('stock/movements', { ...shelf, type: 'receive', quantity: 1 })
  await api.patch('stock', { ...shelf, minimum: 5 })
  await api.link(await api.machine({ name }), shared)
  await api.post('comments', { content: name, entityType: 'piece', entityId: piece.id })
  await api.delete(`suppliers/${(await api.post('suppliers', { name })).id}`)

  const next = NAMES[index + 1] ?? 'Last'
  await api.post(`links/${link.id}/replace`, { newItem: { kind: 'composant', name: next } })
  await api.post(`documents/${document.id}/revisions`, formOf({ file: fileOf(next, next) }))
  const person = await api.newUser('manager', { name })
  await person.post(`documents/${document.id}/share`, { expiresIn: 600 })
  await person.patch(`sites/${site.id}`, { name: `Site ${index}` })
}
await api.patch(`custom-fields/${size.id}`, { type: 'number', setAside: true })
await api.field(category, { required: true })

it.each([
  ['stock', 'stock?'],
  ['movements', 'stock/movements?'],
  ['lines to reorder', 'stock/reorder?'],
  ['incomplete records', `incomplete?categoryId=${category.id}`],
  ['values set aside', `custom-fields/${size.id}/set-aside?`],
  ['people', 'people?'],
  ['deleted records', 'trash?'],
  ['comments', 'comments?', (row) => row.entityName],
  ['usages', `products/${shared.id}/usages?`, (row) => row.machine.name],
  ['replacements', `links/${link.id}/replacements?`, (row) => row.previousName],
  ['revisions', `documents/${document.id}/revisions?`, (row) => row.filename],
  ['share links', `documents/${document.id}/shares?`, (row) => row.createdByName],
  ['history', `history?entityId=${site.id}`, (row) => row.actorName],
])('searches and sorts the list of %s', async (_, path, nameOf = (row) => row.name) => {
  const names = async (query) =>
    (await api.get(`${path}&${query}`)).items.map(nameOf).filter((name) => name !== api.user.name)

  expect(await names('sort=name')).toEqual(['éclair', 'P2', 'P10', 'Zèbre'])
  expect(await names('sort=-name')).toEqual(['Zèbre', 'P10', 'P2', 'éclair'])
  const found = await api.get(`${path}&q=ZEBRE`)
  expect([found.items.map(nameOf), found.totalItems]).toEqual([['Zèbre'], 1])
  const [whole, capped] = [await api.get(path), await api.get(`${path}&countUpTo=3`)]
  expect([whole.totalItems > 3, capped.totalItems, capped.items]).toEqual([true, 3, whole.items])
  expect((await api.refused('GET', `${path}&sort=nope`)).errors[0].path).toBe('sort')
})

it('finds in the history what was done to a record of that name', async () => {
  const piece = await api.item('piece', { name: 'Œillet', reference: 'RL-002' })
  await api.patch(`pieces/${piece.id}`, { price: 2 })
  await api.post('suppliers', { name: 'Oeillets & Co' })
  const actions = async (q) => (await api.get(`history?q=${q}`)).items.map(({ action }) => action)

  expect(await actions('rl002')).toEqual(['piece.update', 'piece.create'])
  expect(await actions('oeillet')).toEqual(['supplier.create', 'piece.update', 'piece.create'])
})

it('takes every order that the screens offer for a list', async () => {
  const first = async (list) => (await api.get(list)).items[0].id
  const machineId = await first('machines')
  const ids = {
    'custom-fields': size.id,
    documents: document.id,
    links: link.id,
    machines: machineId,
    meters: (await api.post('meters', { machineId, name: 'Hours' })).id,
    pieces: await first('pieces'),
    plans: (
      await api.post('plans', {
        title: 'Oil',
        machineIds: [machineId],
        recurrence: { every: 1, unit: 'week' },
      })
    ).id,
  }
  const refused = []
  for (const [pattern, { sorts }] of Object.entries(LIST_CONTROLS)) {
    const path = pattern.replace(':id', ids[pattern.split('/')[0]])
    for (const sort of ['', ...sorts]) {
      const { status } = await api.send('GET', `${path}?sort=${sort}&q=a&from=2026-01-01&to=2026-01-31`)
      if (status !== 200 || (sort && !english.lists.sorts[sort.replace(/^-(.*)/, '$1Down')]))
        refused.push(`${pattern} ${sort}`)
    }
  }
  expect(refused).toEqual([])
})

it('shows and exports the stock of a catalog and where it is used, which an import leaves alone', async () => {
  const kit = await api.item('composant', { name: 'Kit' })
  const [press, lathe] = [await api.machine({ name: 'Press' }), await api.machine({ name: 'Lathe' })]
  for (const machine of [press, press, lathe]) await api.link(machine, kit)
  await api.patch(`sites/${press.siteId}`, { name: 'North' })
  const shelf = { itemId: kit.id, siteId: press.siteId }
  await api.post('stock/movements', { ...shelf, type: 'receive', quantity: 3 })
  await api.patch('stock', { ...shelf, bin: 'A-1', minimum: 2 })

  const firstBy = async (client) => (await client.get('composants?withStock=true&sort=-stock')).items[0]
  expect(await firstBy(api)).toMatchObject({
    stock: [{ quantity: '3', bin: 'A-1' }],
    usage: { installations: 3, machineCount: 2 },
  })
  const outsider = await api.newUser('viewer', { siteIds: [lathe.siteId] })
  expect((await outsider.get('composants?withStock=true&q=Kit')).items[0]).toMatchObject({
    stock: [],
    usage: { machines: [{ name: 'Lathe' }] },
  })

  const csv = String(await api.bytes('composants/export?format=csv&dialect=comma&q=Kit'))
  expect(csv).toMatch(
    /In stock @ North,Bin @ North,Minimum @ North,Installed in \(machines\)\s+Kit,.*,3,A-1,2,"Lathe; Press"/,
  )
  await api.post('stock/movements', { ...shelf, type: 'use', quantity: 1 })
  const planned = await dryRun(api, csv, { kind: 'composant', siteId: press.siteId })
  expect([planned.summary.unchanged, planned.questions, planned.creates.fields]).toEqual([1, [], []])
  const counted = await api.patch(`imports/${planned.id}`, {
    mapping: [{ column: 'In stock @ North', target: 'stock' }],
  })
  expect(counted.records[0].stock).toMatchObject([{ quantity: '3' }])
})
