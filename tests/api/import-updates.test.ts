import { describe, expect, it } from 'vitest'
import { openPlant } from '../support/plant'
import { commit, contentOf, dryRun, importFile } from '../support/sheets'

const { api } = await openPlant()

describe('a second import', () => {
  it('changes nothing with the same file, updates by reference, and erases only when asked', async () => {
    const file =
      'Name,Reference,Category,Supplier,Price,Bore (mm)\nBearing,B-1,Bearings,Acme,5,20\nNameless twin,,Bearings,,1,'
    const first = await importFile(api, file)
    expect(first.creates).toEqual({
      categories: ['Bearings'],
      sites: [],
      suppliers: ['Acme'],
      fields: ['Bore'],
    })
    expect((await api.get('history')).items[0].action).toBe('import.commit')
    expect((await importFile(api, file)).summary).toMatchObject({ create: 0, update: 0, unchanged: 2 })

    const update = 'Name,Reference,Price,Bore (cm)\nBall bearing,b-1,,"2,5"\nNameless twin,T-1,,'
    expect((await importFile(api, update)).summary).toMatchObject({ create: 0, update: 2 })
    expect(await contentOf(api)).toMatchObject([
      { name: 'Ball bearing', reference: 'B-1', price: '5', Bore: '25' },
      { reference: 'T-1' },
    ])

    const erasing = await commit(
      api,
      await api.patch(`imports/${(await dryRun(api, 'Reference,Price,Bore\nB-1,,')).id}`, {
        eraseEmpty: true,
      }),
    )
    expect((await contentOf(api))[0]).toEqual({
      name: 'Ball bearing',
      reference: 'B-1',
      categoryName: 'Bearings',
      suppliers: 'Acme,',
    })
    await api.post(`imports/${erasing.id}/undo`)
    expect((await contentOf(api))[0]).toMatchObject({ price: '5', Bore: '25' })
  })

  it('finds a name that holds a no-break space', async () => {
    const file = 'Name,Price\nSpring 12\u00a0mm,1'
    await importFile(api, file, { kind: 'composant' })
    expect((await dryRun(api, file, { kind: 'composant' })).summary).toMatchObject({
      create: 0,
      unchanged: 1,
    })
  })

  it('takes in what was changed between the dry run and the commit', async () => {
    const run = await dryRun(api, 'Name,Reference,Price\nLate gasket,LG-1,4', { kind: 'composant' })
    await api.item('composant', { name: 'Late gasket', reference: 'LG-1' })
    expect([run.summary, (await commit(api, run)).summary]).toMatchObject([
      { create: 1 },
      { create: 0, update: 1 },
    ])
    expect(await contentOf(api, 'composants', 'q=LG-1')).toMatchObject([{ price: '4' }])
  })

  it('finds a site whatever its case and accents, and commits once on a double click', async () => {
    await api.site({ name: 'Zürich' })
    const run = await dryRun(api, 'Name,Site\nLathe,zurich ', { kind: 'machine' })
    const statuses = await Promise.all(
      [1, 2].map(async () => (await api.send('POST', `imports/${run.id}/commit`)).status),
    )
    expect(statuses.filter((status) => status === 409)).toHaveLength(1)
    await expect
      .poll(() => contentOf(api, 'machines'), { timeout: 60_000 })
      .toEqual([{ name: 'Lathe', siteName: 'Zürich' }])
  })
})

it('undoes all but the records edited or used since, and names those', async () => {
  await api.item('product', { name: 'Old', reference: 'P0', price: '1' })
  const run = await importFile(
    api,
    'Name,Reference,Price,Category\nRenamed,P0,2,\nEdited,P1,1,Oils\nUsed,P2,1,\nUntouched,P3,1,Greases',
    { kind: 'product' },
  )
  const find = async (q) => (await api.get(`products?q=${q}`)).items[0]
  await api.patch(`products/${(await find('P1')).id}`, { price: '9' })
  await api.post('comments', { content: 'x', entityType: 'product', entityId: (await find('P2')).id })

  expect((await api.post(`imports/${run.id}/undo`)).kept.map(({ name }) => name)).toEqual([
    'Edited',
    'Oils',
    'Used',
  ])
  expect((await contentOf(api, 'products')).map(({ name, price }) => `${name} ${price}`)).toEqual([
    'Edited 9',
    'Old 1',
    'Used 1',
  ])
  expect((await api.send('POST', `imports/${run.id}/undo`)).status).toBe(409)
})

it('sets stock, bin and minimum through the ledger', async () => {
  const { id: siteId } = await api.site()
  for (const count of [7, 4])
    await importFile(api, `Nom;Quantité;Casier;Stock mini\nGoupille;${count};A-12;5`, { siteId })
  expect((await api.get(`stock?siteId=${siteId}`)).items).toMatchObject([
    { name: 'Goupille', quantity: '4', bin: 'A-12', minimum: '5', isLow: true },
  ])
  expect((await api.get(`stock/movements?siteId=${siteId}`)).items.map(({ delta }) => delta)).toEqual([
    '-3',
    '7',
  ])
})
