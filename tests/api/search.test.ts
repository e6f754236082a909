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

  it('gives one list by either way to a page, without what is in the trash', async () => {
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
