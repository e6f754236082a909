import { expect, it } from 'vitest'
import { formOf } from '../support/client'
import { fileOf } from '../support/files'
import { openPlant } from '../support/plant'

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
