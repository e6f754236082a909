import { randomUUID } from 'node:crypto'
import { beforeAll, describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'

const { api } = await openPlant()

describe.each(['composants', 'pieces', 'products', 'machines', 'sites', 'suppliers', 'categories'])(
  '%s',
  (collection) => {
    const create = async (name) =>
      api.send('POST', collection, {
        name,
        kind: 'piece',
        description: 'first',
        siteId: (await api.site()).id,
      })

    it('is created, read, changed in part, deleted and restored', async () => {
      const { status, body: record } = await create('Cycle')
      const path = `${collection}/${record.id}`
      expect([status, record.version]).toEqual([201, 1])
      expect(await api.patch(path, { name: 'Renamed' })).toMatchObject({
        name: 'Renamed',
        description: 'first',
        version: 2,
      })

      expect((await api.send('DELETE', path)).status).toBe(204)
      expect((await api.send('GET', path)).status).toBe(404)
      expect(await api.names(`${collection}?q=Renamed`)).toEqual([])

      await api.post(`trash/${record.id}/restore`)
      expect((await api.get(path)).name).toBe('Renamed')
      const actions = (await api.get(`history?entityId=${record.id}`)).items.map(
        ({ action }) => action.split('.')[1],
      )
      expect(actions).toEqual(['restore', 'delete', 'update', 'create'])
      await api.delete(path)
    })

    it('lets one of two edits of the same version through', async () => {
      const { body: record } = await create('Race')
      const edit = (name) => api.send('PATCH', `${collection}/${record.id}`, { name, version: 1 })
      const statuses = (await Promise.all([edit('One'), edit('Two')])).map(({ status }) => status)
      expect(statuses.sort()).toEqual([200, 409])
      await api.delete(`${collection}/${record.id}`)
    })

    it.each([undefined, '  ', 'a\0b', 'x'.repeat(201), 12])(
      'refuses the name %j beside its field',
      async (name) => {
        expect((await create(name)).body).toMatchObject({ statusCode: 400, errors: [{ path: 'name' }] })
      },
    )

    it('answers 404 for an unknown or malformed id', async () => {
      for (const id of [randomUUID(), 'nope'])
        expect((await api.send('GET', `${collection}/${id}`)).status).toBe(404)
    })
  },
)

describe('search', () => {
  beforeAll(async () => {
    const category = await api.category('piece')
    const field = await api.field(category)
    const supplier = await api.post('suppliers', { name: 'Vendor' })
    for (const piece of [
      { name: 'Joint torique', reference: 'JT-001' },
      { name: 'Roulement', reference: 'RL-002' },
      { name: 'Pompe à eau' },
      { name: 'Turbine', reference: 'POMPE-9' },
      { name: 'Écrou M8 inox' },
      { name: 'Œillet' },
      { name: 'Coton 100%' },
      { name: 'Lot de 1000' },
      { name: 'a_b' },
      { name: 'axb' },
      { name: 'back\\slash' },
      { name: 'Bille', reference: '6204-2RS' },
      { name: 'Valued', categoryId: category.id, values: { [field.id]: 'Bronze fritté' } },
      { name: 'Supplied', suppliers: [{ supplierId: supplier.id, reference: 'ZX-778' }] },
    ]) {
      await api.item('piece', piece)
    }
  })

  it.each([
    ['joint', ['Joint torique']],
    ['RL-002', ['Roulement']],
    ['pompe', ['Pompe à eau', 'Turbine']],
    ['ecrou', ['Écrou M8 inox']],
    ['ÉCROU', ['Écrou M8 inox']],
    ['oeillet', ['Œillet']],
    ['100%', ['Coton 100%']],
    ['a_b', ['a_b']],
    ['\\', ['back\\slash']],
    ['62042rs', ['Bille']],
    ['6204 2RS', ['Bille']],
    ['inox ecrou', ['Écrou M8 inox']],
    ['fritte', ['Valued']],
    ['zx778', ['Supplied']],
    ["'; drop table items --", []],
  ])('q=%s finds %j', async (q, names) => {
    const page = await api.get(`pieces?q=${encodeURIComponent(q)}`)
    expect([page.items.map(({ name }) => name), page.totalItems]).toEqual([names, names.length])
  })

  it('gives everything for an empty q', async () => {
    expect((await api.get('pieces?q=')).totalItems).toBe(14)
  })
})

describe('lists', () => {
  it('sorts names naturally, in both directions', async () => {
    const { id: siteId } = await api.site()
    for (const name of ['P10', 'Zèbre', 'P2', 'éclair']) await api.machine({ name, siteId })
    expect(await api.names(`machines?siteId=${siteId}`)).toEqual(['éclair', 'P2', 'P10', 'Zèbre'])
    expect(await api.names(`machines?siteId=${siteId}&sort=-name`)).toEqual(['Zèbre', 'P10', 'P2', 'éclair'])
  })

  it('filters machines by several sites', async () => {
    const [a, b] = [
      await api.machine({ name: 'A' }),
      await api.machine({ name: 'B' }),
      await api.machine({ name: 'C' }),
    ]
    expect(await api.names(`machines?siteId=${a.siteId}&siteId=${b.siteId}`)).toEqual(['A', 'B'])
  })

  it('never repeats or skips equal names across pages', async () => {
    const made = await Promise.all(Array.from({ length: 11 }, () => api.item('product', { name: 'Twin' })))
    const pages = await Promise.all(
      [1, 2, 3, 4].map((page) => api.get(`products?q=twin&itemsPerPage=3&page=${page}`)),
    )
    expect(pages.flatMap(({ items }) => items.map(({ id }) => id))).toEqual(made.map(({ id }) => id).sort())
  })

  it.each(['pieces', 'sites', 'tasks', 'comments', 'documents', 'imports', 'trash'])(
    'lists %s by name, and takes an empty sort for none',
    async (list) => {
      for (const sort of ['name', ''])
        expect((await api.get(`${list}?q=nothing-has-this&sort=${sort}`)).items).toEqual([])
    },
  )

  it.each(['itemsPerPage=501', 'page=0', 'sort=secret', 'categoryId=x', 'field.x=1', 'q=%00'])(
    'refuses %s',
    async (query) => {
      expect((await api.send('GET', `pieces?${query}`)).status).toBe(400)
    },
  )
})

describe('references between records', () => {
  it('refuses a category of another kind, and a machine with no site', async () => {
    const { id: categoryId } = await api.category('product')
    expect((await api.refused('POST', 'pieces', { name: 'X', categoryId })).errors[0].path).toBe('categoryId')
    expect((await api.refused('POST', 'machines', { name: 'X' })).errors[0].path).toBe('siteId')
  })

  it('refuses to delete what is in use, and says where', async () => {
    const category = await api.category('piece')
    const supplier = await api.post('suppliers', { name: 'In use' })
    const piece = await api.item('piece', {
      categoryId: category.id,
      suppliers: [{ supplierId: supplier.id }],
    })
    const machine = await api.machine()
    await api.link(machine, piece)

    for (const [path, user] of [
      [`pieces/${piece.id}`, machine],
      [`sites/${machine.siteId}`, machine],
      [`categories/${category.id}`, piece],
      [`suppliers/${supplier.id}`, piece],
    ]) {
      expect(await api.refused('DELETE', path)).toMatchObject({
        statusCode: 409,
        message: expect.stringContaining(user.name),
      })
    }
  })

  it('treats site names that differ in case or accents as one', async () => {
    await api.site({ name: 'Zürich' })
    expect(await api.refused('POST', 'sites', { name: 'zurich ' })).toMatchObject({
      statusCode: 409,
      errors: [{ path: 'name' }],
    })
  })

  it('keeps a price exact, and speaks French when asked', async () => {
    expect((await api.item('piece', { price: '12345678901234567.89' })).price).toBe('12345678901234567.89')
    const refusal = await api
      .with({ 'accept-language': 'fr-FR,fr' })
      .refused('POST', 'pieces', { name: 'X', price: 'abc' })
    expect(refusal.errors).toEqual([{ path: 'price', message: expect.stringContaining('pas un nombre') }])
  })
})
