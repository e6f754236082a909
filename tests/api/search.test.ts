import { describe, expect, it } from 'vitest'
import { fileOf } from '../support/files'
import { openPlant } from '../support/plant'
import { importFile } from '../support/sheets'

const { api, server } = await openPlant()
const search = async (q) => (await api.get(`search?q=${encodeURIComponent(q)}`)).items

describe('the palette', () => {
  it('puts an exact reference first, and says where the part is installed', async () => {
    const exact = await api.item('piece', { name: 'Zèbre', reference: '6204-2RS' })
    await api.item('piece', { name: 'Adapter for 6204-2RS', reference: '6204-2RS-A' })
    const machine = await api.machine({ name: 'Line 6204-2RS' })
    await api.link(machine, exact)
    for (const q of ['62042rs', '6204 2RS']) {
      expect(await search(q)).toMatchObject([
        { id: exact.id, type: 'piece', url: `/pieces/${exact.id}`, context: [machine.name] },
        { type: 'machine' },
        { name: 'Adapter for 6204-2RS' },
      ])
    }
  })

  it('looks in values, links, tasks, comments and the text of documents', async () => {
    const category = await api.category('piece')
    const [plain, context] = [
      await api.field(category),
      await api.field(category, { machineContextOnly: true }),
    ]
    const machine = await api.machine()
    const link = await api.link(
      machine,
      await api.item('piece', { categoryId: category.id, values: { [plain.id]: 'Vérin double' } }),
      { values: { [context.id]: 'double vérin' } },
    )
    await api.post('tasks', { title: 'Changer le vérin', description: 'double effet' })
    await api.post('comments', {
      content: 'Le double verin fuit',
      entityType: 'machine',
      entityId: machine.id,
    })
    const { id } = await api.upload({ machineId: machine.id }, fileOf('notes.txt', 'cover\fUn VÉRIN double'))

    await expect
      .poll(async () => (await search('double verin')).map(({ type }) => type), { timeout: 120_000 })
      .toEqual(['piece', 'document', 'link', 'task', 'comment'])
    expect((await search('double verin')).slice(1, 3)).toMatchObject([
      { page: 2, snippet: 'Un VÉRIN double', url: `/machines/${machine.id}?doc=${id}&docPage=2` },
      { url: `/machines/${machine.id}?link=${link.id}` },
    ])
  })

  it('offers near matches only when nothing else is found', async () => {
    await api.item('piece', { name: 'Roulement à billes' })
    for (const typo of ['roulemnt', 'roulemetn billes', 'rouelment'])
      expect(await search(typo)).toMatchObject([{ name: 'Roulement à billes', near: true }])
    expect([(await search('roulement'))[0].near, await search('qqqzzz'), await search('')]).toEqual([
      undefined,
      [],
      [],
    ])
  })
})

describe('words', () => {
  it('match in the singular and the plural', async () => {
    await api.item('piece', { name: 'Drive belt' })
    await api.item('piece', { name: 'Drive belting' })
    await api.item('product', { name: 'Tuyaux et canal' })
    await api.post('tasks', { title: 'Tighten drive belts' })
    expect((await search('drive belts')).map(({ name }) => name)).toEqual([
      'Drive belt',
      'Tighten drive belts',
    ])
    expect(await api.names('products?q=tuyau canaux')).toEqual(['Tuyaux et canal'])
  })

  it('find an item by its name before one by its category', async () => {
    await api.item('piece', {
      name: 'Adapter',
      categoryId: (await api.category('piece', { name: 'Castors' })).id,
    })
    await api.item('piece', { name: 'Swivel castor' })
    expect((await search('castor')).map(({ name }) => name)).toEqual(['Swivel castor', 'Adapter'])
  })

  it('match a task by its machine, and a comment by what it is on', async () => {
    const machine = await api.machine({ name: 'Palletiser' })
    const task = await api.post('tasks', {
      title: 'Mend gripper',
      description: 'Urgently',
      machineId: machine.id,
    })
    await api.post('comments', { content: 'Jaw worn', entityType: 'task', entityId: task.id })
    const total = async (path) => (await api.get(path)).totalItems
    expect([
      await total('tasks?q=palletiser gripper'),
      await total('comments?q=gripper jaw'),
      await total('comments?q=urgently'),
    ]).toEqual([1, 1, 0])
  })

  it('give each group together, and only a few of each for a quick look', async () => {
    for (let number = 1; number <= 8; number++) await api.item('piece', { name: `Quill ${number}` })
    await api.post('tasks', { title: 'Order quills' })
    const types = async (query) =>
      (await api.get(`search?q=quill&${query}`)).items.map(({ type }) => type[0]).join('')
    expect([await types(''), await types('itemsPerPage=7'), await types('perGroup=2')]).toEqual([
      'ppppppppt',
      'ppppppt',
      'ppt',
    ])
    expect((await api.get('search?q=quill&itemsPerPage=1')).totalItems).toBe(9)
  })
})

describe.each(['typed', 'imported'])('an item that was %s', async (way) => {
  const word = (start) => `${start}${way}`
  const category = await api.category('piece', { name: word('Fasteners') })
  const finish = await api.field(category, { name: 'Coating', type: 'select', options: [word('Zinc')] })
  const supplier = await api.post('suppliers', { name: word('Acme') })
  const [site, otherSite] = [await api.site(), await api.site()]
  const name = word('Stud')
  if (way === 'typed')
    await api.item('piece', {
      name,
      categoryId: category.id,
      values: { [finish.id]: word('Zinc') },
      suppliers: [{ supplierId: supplier.id }],
    })
  else
    await importFile(api, `Name,Supplier,Coating\n${name},${supplier.name},${word('Zinc')}`, {
      categoryId: category.id,
    })
  const [item] = (await api.get(`pieces?q=${name}`)).items
  const finds = async (q, client = api) => {
    const lists = [await client.get(`pieces?q=${q}`), await client.get(`search?q=${q}`)]
    return lists.map(({ items }) => items.filter(({ id, near }) => id === item.id && !near).length)
  }

  it('is found by its category, its supplier and its option, after their renaming too', async () => {
    expect(await finds(['Fasteners', 'Acme', 'Zinc', 'Stud'].map(word).join(' '))).toEqual([1, 1])
    await api.patch(`categories/${category.id}`, { name: word('Fixings') })
    expect([await finds(word('Fixings')), await finds(word('Fasteners'))]).toEqual([
      [1, 1],
      [0, 0],
    ])
    await api.patch(`custom-fields/${finish.id}`, {
      options: [word('Chrome')],
      renameOptions: { [word('Zinc')]: word('Chrome') },
    })
    expect(await finds(word('Chrome'))).toEqual([1, 1])
    await api.patch(`suppliers/${supplier.id}`, { name: word('Bolton') })
    expect(await finds(word('Bolton'))).toEqual([1, 1])
    await api.post(`history/${(await api.get('history')).items[0].id}/revert`)
    expect([await finds(word('Acme')), await finds(word('Bolton'))]).toEqual([
      [1, 1],
      [0, 0],
    ])
  })

  it('is found by its bin, by those who see that site', async () => {
    await api.patch('stock', { itemId: item.id, siteId: site.id, bin: `R-12-${name}` })
    const stranger = await api.newUser('viewer', { siteIds: [otherSite.id] })
    expect([await finds('R-12'), await finds(name), await finds('R-12', stranger)]).toEqual([
      [1, 1],
      [1, 1],
      [0, 0],
    ])
  })
})

describe('filters', async () => {
  const category = await api.category('composant')
  const field = (details) => api.field(category, details)
  const power = await field({ name: 'Power', type: 'number', unit: 'kW' })
  const frame = await field({ name: 'Frame', type: 'select', options: ['B3', 'B5'], defaultValue: 'B3' })
  const bought = await field({ type: 'date' })
  const voltage = await field({ type: 'number', unit: 'V', machineContextOnly: true })
  const motor = (name, values) => api.item('composant', { name, categoryId: category.id, values })
  const motors = [
    await motor('A', { [power.id]: '11', [bought.id]: '2020-01-01' }),
    await motor('B', { [power.id]: '1.5', [frame.id]: 'B5' }),
    await motor('C', {}),
  ]
  const [north, south] = [await api.machine(), await api.machine()]
  for (const [machine, index, value] of [
    [north, 0, '230'],
    [north, 0, '690'],
    [south, 1, '400'],
  ])
    await api.link(machine, motors[index], { values: { [voltage.id]: value } })
  const names = (query, client = api) => client.names(`composants?categoryId=${category.id}&${query}`)

  it('takes units, options and dates', async () => {
    expect([
      await names(`field.${power.id}.max=2000 W`),
      await names(`field.${frame.id}=B3`),
      await names(`field.${bought.id}.min=2019-12-31`),
    ]).toEqual([['B'], ['A', 'C'], ['A']])
  })

  it('sorts by a field across pages, with blanks last either way', async () => {
    const paged = async (sort) =>
      (await Promise.all([1, 2, 3].map((page) => names(`sort=${sort}&itemsPerPage=1&page=${page}`)))).flat()
    expect([await paged(`field.${power.id}`), await paged(`-field.${power.id}`)]).toEqual([
      ['B', 'A', 'C'],
      ['A', 'B', 'C'],
    ])
  })

  it('gives one list, counted in full or not, without what is in the trash', async () => {
    const seals = await api.category('product')
    const bore = await api.field(seals, { name: 'Bore', type: 'number' })
    const sizes = Array.from({ length: 2000 }, (_, size) => size)
    await importFile(api, `Name,Bore\n${sizes.map((size) => `Seal ${size},${size}`).join('\n')}`, {
      kind: 'product',
      categoryId: seals.id,
    })
    await server.query('analyze items')
    await api.delete(`products/${(await api.get(`products?field.${bore.id}=9`)).items[0].id}`)

    const list = async (query) => {
      const { items, totalItems } = await api.get(`products?field.${bore.id}.min=8&itemsPerPage=2&${query}`)
      return [...items.map(({ name }) => name), totalItems]
    }
    expect(await list('')).toEqual(['Seal 8', 'Seal 10', 1991])
    expect(await list('countUpTo=100')).toEqual(['Seal 8', 'Seal 10', 100])
    expect(await list('sort=-name&page=2')).toEqual(['Seal 1997', 'Seal 1996', 1991])
    expect(await list(`field.${bore.id}.max=11`)).toEqual(['Seal 8', 'Seal 10', 3])
    expect(await list(`field.${bore.id}.max=11&page=3`)).toEqual([3])
    expect(await list(`field.${bore.id}.max=7`)).toEqual([0])
  })

  it('counts options under the other filters', async () => {
    const facets = (query) => api.get(`composants/facets?fieldId=${frame.id}&field.${frame.id}=B5&${query}`)
    expect(await facets('')).toEqual([
      { value: 'B3', count: 2 },
      { value: 'B5', count: 1 },
    ])
    expect(await facets(`field.${power.id}.min=5`)).toEqual([{ value: 'B3', count: 1 }])
  })

  it('finds every motor set to 400 V, on one and the same installation that the user can see', async () => {
    expect(
      (await api.get(`composants?field.${voltage.id}.min=380&field.${voltage.id}.max=420`)).items,
    ).toMatchObject([{ name: 'B', installations: [{ machineName: south.name }] }])
    expect(
      await names(`field.${voltage.id}=400`, await api.newUser('viewer', { siteIds: [north.siteId] })),
    ).toEqual([])
  })

  it('edits a value or the category of several rows, all or none', async () => {
    const ids = motors.map(({ id }) => id)
    const stranger = await api.item('composant')
    expect(
      (await api.send('POST', 'composants/bulk', { ids: [...ids, stranger.id], values: { [power.id]: '3' } }))
        .status,
    ).toBe(400)
    expect(await names(`field.${power.id}=3`)).toEqual([])
    await api.post('composants/bulk', {
      ids: [...ids, stranger.id],
      categoryId: category.id,
      values: { [power.id]: '3' },
    })
    expect(await names(`field.${power.id}=3`)).toHaveLength(4)
  })
})
