import { afterEach, describe, expect, it } from 'vitest'
import { fileOf, PNG } from '../support/files'
import { codeOf } from '../support/labels'
import { openPlant } from '../support/plant'
import { dryRun, importFile } from '../support/sheets'
import { WEEKLY } from '../support/work'
import { runCommand } from '../support/server'

const { api, server } = await openPlant()
const site = await api.site({ name: 'North' })
const merge = (kept, twins, more) =>
  api.post(`pieces/${kept.id}/merge`, { ids: twins.map(({ id }) => id), ...more })
const undo = ({ changeId }) => api.post(`history/${changeId}/revert`)
const move = (type, { id }, quantity) =>
  api.post('stock/movements', { type, itemId: id, siteId: site.id, quantity })
const shelfOf = async ({ id }) => (await api.get(`stock?itemId=${id}`)).items[0]
const countOf = async (path) => (await api.get(path)).totalItems

afterEach(async () => {
  const unbalanced = await server.query(`select item_id from stock_levels level where quantity <> (
    select coalesce(sum(delta), 0) from stock_movements where (item_id, site_id) = (level.item_id, level.site_id))`)
  expect(unbalanced).toEqual([])
})

/** Every row of every record, without what only says when it was last written. */
async function allRows() {
  const tables = await server.query(
    `select tgrelid::regclass::text as name from pg_trigger where tgname = 'history_insert' order by 1`,
  )
  const rows = tables.map(
    ({ name }) =>
      `select '${name}' as name, (to_jsonb(r) - 'version' - 'updated_at' - 'created_at')::text as content from ${name} r`,
  )
  return server.query(`${rows.join(' union all ')} order by 1, 2`)
}

/** Two parts that each have something of everything. */
async function twins(reference) {
  const category = await api.category('piece')
  const [bore, seal] = [
    await api.field(category, { name: 'Bore', type: 'number', unit: 'mm' }),
    await api.field(category, { name: 'Seal' }),
  ]
  const [common, other] = await Promise.all(
    ['Common', 'Other'].map((name) => api.post('suppliers', { name: `${name} ${reference}` })),
  )
  const kept = await api.item('piece', {
    ...{ name: 'Bearing', reference: `${reference}-0100`, price: '10', categoryId: category.id },
    values: { [bore.id]: '20' },
    suppliers: [{ supplierId: common.id, reference: `A${reference}` }],
  })
  const twin = await api.item('piece', {
    ...{
      name: 'Roulement',
      reference: `${reference} 0100 B`,
      price: '12',
      description: 'Sealed',
      categoryId: category.id,
    },
    values: { [bore.id]: '25', [seal.id]: '2RS' },
    suppliers: [{ supplierId: common.id, reference: `B${reference}` }, { supplierId: other.id }],
  })
  const machine = await api.machine({ siteId: site.id })
  const spare = await api.item('piece')
  for (const [item, quantity, bin] of [
    [kept, 2, 'A-1'],
    [twin, 5, 'B-7'],
  ]) {
    await api.link(machine, item)
    await move('receive', item, quantity)
    await api.patch('stock', { itemId: item.id, siteId: site.id, bin, minimum: quantity })
    await api.post('comments', { content: bin, entityType: 'piece', entityId: item.id })
    await api.patch(`documents/${(await api.upload({ pieceId: item.id }, fileOf(`${bin}.png`, PNG))).id}`, {
      isCover: true,
    })
    await api.post(`pieces/${item.id}/equivalents`, { itemId: spare.id })
  }
  await api.post(`pieces/${kept.id}/equivalents`, { itemId: twin.id })
  const parts = [kept, twin].map(({ id }) => ({ itemId: id, quantity: 1 }))
  const plan = await api.post('plans', {
    title: 'Grease',
    itemId: twin.id,
    recurrence: WEEKLY,
    parts,
    paused: true,
  })
  const order = await api.post('orders', {
    supplierId: common.id,
    siteId: site.id,
    lines: [{ itemId: twin.id, quantity: 3 }],
  })
  return { kept, twin, bore, spare, plan, order, machine, common, other }
}

describe('a merge of items', () => {
  it('is previewed, moves everything, settles conflicts as told, and is undone to the last row', async () => {
    const { kept, twin, bore, spare, plan, order } = await twins('198017')
    const before = await allRows()
    const preview = await api.post(`pieces/${kept.id}/merge/preview`, { ids: [twin.id] })
    expect(preview.conflicts.map(({ key }) => key)).toEqual([
      'name',
      'reference',
      'price',
      `field.${bore.id}`,
    ])
    expect(preview).toMatchObject({
      moves: { installations: 1, movements: 1, documents: 1, comments: 1, plans: 1, orders: 1 },
      stock: [{ siteName: 'North', quantity: '7', bin: 'A-1, B-7' }],
    })

    const merged = await merge(kept, [twin], { keep: { price: twin.id, [`field.${bore.id}`]: twin.id } })
    expect(merged).toMatchObject({
      name: 'Bearing',
      price: '12',
      description: 'Sealed',
      cover: { id: expect.any(String) },
    })
    expect([await api.values(merged), merged.suppliers.map(({ reference }) => reference)]).toEqual([
      { Bore: '25', Seal: '2RS' },
      ['A198017', null],
    ])
    expect(await shelfOf(kept)).toMatchObject({ quantity: '7', bin: 'A-1, B-7', minimum: '5', onOrder: '3' })
    expect((await api.get(`stock/movements?itemId=${kept.id}`)).items.map(({ balance }) => balance)).toEqual([
      '7',
      '2',
    ])
    const lists = [`pieces/${kept.id}/usages`, `documents?pieceId=${kept.id}`, `comments?entityId=${kept.id}`]
    expect(await Promise.all(lists.map(countOf))).toEqual([2, 2, 2])
    expect(await api.get(`plans/${plan.id}`)).toMatchObject({
      itemId: kept.id,
      parts: [{ itemId: kept.id, quantity: '2' }],
    })
    expect((await api.get(`orders/${order.id}`)).lines[0].itemId).toBe(kept.id)
    expect(await api.get(`pieces/${spare.id}/equivalents`)).toMatchObject([{ id: kept.id }])

    const offersUndo = async () =>
      (await api.get('history')).items.find(({ id }) => id === merged.changeId).revertible
    expect(await offersUndo()).toBe(true)
    await undo(merged)
    expect([await allRows(), await offersUndo()]).toEqual([before, false])
    expect((await api.refused('POST', `history/${merged.changeId}/revert`)).message).toContain(
      'already undone',
    )
  })

  it('keeps old references, labels, addresses, files and history leading to the item, also after the purge', async () => {
    const { kept, twin } = await twins('277001')
    await merge(kept, [twin], { keep: { reference: twin.id } })
    await api.delete(`trash/${twin.id}`)

    for (const q of ['277001-0100', '277001 0100 B', 'B277001'])
      expect((await api.get(`search?q=${q}`)).items[0].id).toBe(kept.id)
    expect((await api.get(`pieces/${twin.id}`)).id).toBe(kept.id)
    expect((await api.get(`labels/${codeOf(twin)}`)).path).toBe(`/pieces/${kept.id}`)
    expect((await api.post('documents/match', { paths: ['B277001.pdf'] })).items[0].owner.id).toBe(kept.id)
    const created = (await api.get(`history?entityId=${kept.id}`)).items.filter(
      ({ action }) => action === 'piece.create',
    )
    expect(created).toHaveLength(2)

    const planned = await dryRun(api, 'Name,Reference\nOld name,277001-0100')
    expect([planned.summary.unchanged, planned.notes[0].message]).toEqual([
      1,
      expect.stringContaining('was merged into “Bearing'),
    ])
  })

  it('is undone from the trash after further work, which stays with the kept item', async () => {
    const { kept, twin } = await twins('300400')
    await merge(kept, [twin], { keep: { price: twin.id, name: twin.id } })
    await move('use', kept, 1)
    await api.patch(`pieces/${kept.id}`, { price: '99' })
    await api.post('comments', { content: 'Later', entityType: 'piece', entityId: kept.id })
    expect((await api.get('trash?q=Roulement')).items[0].mergedInto).toBe('Roulement')

    await api.post(`trash/${twin.id}/restore`)
    expect(await api.get(`pieces/${kept.id}`)).toMatchObject({
      name: 'Bearing',
      price: '99',
      description: null,
      formerReferences: [],
    })
    expect([await shelfOf(kept), await shelfOf(twin)]).toMatchObject([
      { quantity: '1', bin: 'A-1' },
      { quantity: '5', bin: 'B-7' },
    ])
    expect([
      await countOf(`comments?entityId=${kept.id}`),
      await countOf(`comments?entityId=${twin.id}`),
    ]).toEqual([2, 1])
  })

  it('is not undone while the stock that it brought has been used up', async () => {
    const [kept, twin] = [await api.item('piece'), await api.item('piece')]
    await move('receive', twin, 5)
    const merged = await merge(kept, [twin])
    await move('use', kept, 2)
    expect((await api.refused('POST', `history/${merged.changeId}/revert`)).message).toContain(
      'more has been taken at North',
    )
    await move('receive', kept, 3)
    await undo(merged)
    expect([(await shelfOf(kept)).quantity, (await shelfOf(twin)).quantity]).toEqual(['1', '5'])
  })

  it('carries settings and links across categories, and follows a chain that is undone from its end', async () => {
    const categories = [await api.category('piece'), await api.category('piece')]
    const [pressure] = await Promise.all(
      ['bar', 'kPa'].map((unit, nth) =>
        api.field(categories[nth], { name: 'Pressure', type: 'number', unit, machineContextOnly: true }),
      ),
    )
    const [first, second, third] = await Promise.all(
      [0, 1, 1].map((nth) => api.item('piece', { categoryId: categories[nth].id })),
    )
    const link = await api.link(await api.machine(), first, { values: { [pressure.id]: '6' } })
    const pointing = await api.field(await api.category('product'), { type: 'record', name: 'For' })
    const holder = await api.item('product', {
      categoryId: pointing.categoryIds[0],
      values: { [pointing.id]: first.id },
    })
    const before = await allRows()

    const merges = [await merge(second, [first]), await merge(third, [second])]
    expect([
      await api.values(link),
      await api.values(holder),
      (await api.get(`pieces/${first.id}`)).id,
    ]).toEqual([{ Pressure: '600' }, { For: third.id }, third.id])
    expect((await api.refused('POST', `history/${merges[0].changeId}/revert`)).message).toContain(second.name)
    for (const merged of merges.toReversed()) await undo(merged)
    expect(await allRows()).toEqual(before)
  })

  it('is refused for another kind, for itself, and for quantities that do not add up', async () => {
    const [hose, inMillimetres, unmeasured] = await Promise.all(
      ['m', 'mm', null].map((unit) => api.item('piece', { unit })),
    )
    const refusalFor = ({ id }) => api.refused('POST', `pieces/${hose.id}/merge`, { ids: [id] })
    expect((await refusalFor(await api.item('product'))).errors[0].path).toBe('ids.0')
    expect((await refusalFor(hose)).errors[0].message).toContain('another record')
    expect((await refusalFor(inMillimetres)).message).toContain('is counted in m')
    await move('receive', unmeasured, 1)
    expect((await refusalFor(unmeasured)).statusCode).toBe(409)
  })

  it('is neither made nor previewed by a manager who would change another site', async () => {
    const manager = await api.newUser('manager', { siteIds: [site.id] })
    const [kept, local, distant] = [await api.item('piece'), await api.item('piece'), await api.item('piece')]
    await api.link(await api.machine({ siteId: site.id }), local)
    await api.link(await api.machine(), distant)
    for (const path of ['merge', 'merge/preview'])
      expect(
        (await manager.refused('POST', `pieces/${kept.id}/${path}`, { ids: [distant.id] })).statusCode,
      ).toBe(403)
    await manager.post(
      `history/${(await manager.post(`pieces/${kept.id}/merge`, { ids: [local.id] })).changeId}/revert`,
    )
    expect(await countOf(`pieces/${local.id}/usages`)).toBe(1)
  })
})

it('merges suppliers, whose old name still imports, and undoes it to the last row', async () => {
  const { twin, common, other, order } = await twins('555000')
  await api.patch(`suppliers/${common.id}`, { phone: '0102' })
  await api.patch(`pieces/${twin.id}`, {
    suppliers: [
      { supplierId: common.id, reference: 'C-555' },
      { supplierId: other.id, reference: 'O-555' },
    ],
  })
  const before = await allRows()

  const merged = await api.post(`suppliers/${other.id}/merge`, {
    ids: [common.id],
    keep: { name: common.id },
  })
  expect(merged).toMatchObject({ id: other.id, name: common.name, phone: '0102' })
  expect([
    await countOf(`pieces?supplierId=${other.id}`),
    (await api.get(`orders/${order.id}`)).supplierId,
  ]).toEqual([2, other.id])
  expect([(await api.get(`suppliers/${common.id}`)).id, await api.names('pieces?q=C-555')]).toEqual([
    other.id,
    ['Roulement'],
  ])
  expect((await dryRun(api, `Name,Supplier\nWasher,${other.name}`)).creates.suppliers).toEqual([])
  await undo(merged)
  expect(await allRows()).toEqual(before)
})

it('leaves a merged item in place when the import that made it is undone', async () => {
  const made = await importFile(api, 'Name,Reference\nPulley,PU-1\nPulley,PU 1')
  const [kept, twin] = (await api.get('pieces?q=Pulley')).items
  await merge(kept, [twin])
  await api.post(`imports/${made.id}/undo`)
  expect((await api.get(`pieces/${twin.id}`)).id).toBe(kept.id)
  expect((await runCommand(['check'], { MILLWRIGHT_DATA_DIR: server.dataDir })).status).toBe(0)
})

it('gives the kept item the work that was done on its twin before the merge, and refuses a count of the twin', async () => {
  const { kept, twin, machine } = await twins('505050')
  const link = await api.link(machine, twin)
  const parts = [{ itemId: twin.id, quantity: 1 }]
  const [task, other] = [
    await api.post('tasks', { title: 'Renew', linkId: link.id, parts }),
    await api.post('tasks', { title: 'Check', machineId: machine.id }),
  ]
  await merge(kept, [twin])

  const take = { type: 'use', itemId: twin.id, siteId: site.id, quantity: 1 }
  expect(await api.post('stock/movements', take)).toMatchObject({ itemId: kept.id, quantity: '6' })
  expect(await api.post('stock/movements', { ...take, taskId: other.id })).toMatchObject({ quantity: '5' })
  await api.post(`tasks/${task.id}/finish`, { parts, replacementItemId: twin.id })
  await api.post('comments', { content: 'Noisy', entityType: 'piece', entityId: twin.id })
  expect((await api.refused('POST', 'stock/movements', { ...take, type: 'adjust' })).code).toBe('invalid')
  expect([(await shelfOf(kept)).quantity, await countOf(`comments?entityId=${kept.id}`)]).toEqual(['4', 3])
})
