import { expect, it } from 'vitest'
import { openPlant } from '../support/plant'
import { runCommand } from '../support/server'

const { api, server } = await openPlant()

/** A site whose parts each have 1 in stock, against a minimum of 5. */
async function lowStock(...suppliers) {
  const site = await api.site()
  const parts = []
  for (const [index, supplier] of suppliers.entries()) {
    const supplied = supplier ? [{ supplierId: supplier.id, reference: `=S-${index}` }] : []
    const part = await api.item('piece', { name: `Part ${index}`, price: '10', suppliers: supplied })
    await api.post('stock/movements', { type: 'receive', itemId: part.id, siteId: site.id, quantity: 1 })
    await api.patch('stock', { itemId: part.id, siteId: site.id, minimum: 5 })
    parts.push(part)
  }
  return {
    site,
    parts,
    proposed: async () =>
      (await api.get(`stock/reorder?siteId=${site.id}&sort=name`)).items.map(
        ({ name, shortfall }) => `${name}: ${shortfall}`,
      ),
    shelf: async ({ id }) => (await api.get(`stock?itemId=${id}&siteId=${site.id}`)).items[0],
    orderAll: async () => (await api.post('stock/reorder', { siteId: site.id })).orders,
  }
}
let suppliers = 0
const newSupplier = () => api.post('suppliers', { name: `Supplier ${++suppliers}` })

it('makes one order for each supplier, and proposes again only what is not on order', async () => {
  const [first, second] = [await newSupplier(), await newSupplier()]
  const { site, parts, proposed, shelf, orderAll } = await lowStock(first, first, second, null)
  const made = await orderAll()
  expect(
    made.map(({ supplierName, lineCount, total, status }) => [supplierName, lineCount, total, status]),
  ).toEqual([
    [first.name, 2, '80', 'open'],
    [second.name, 1, '40', 'open'],
  ])
  expect(made[0].lines[0]).toMatchObject({
    name: 'Part 0',
    supplierReference: '=S-0',
    quantity: '4',
    price: '10',
  })
  expect([await proposed(), (await shelf(parts[0])).onOrder]).toEqual([['Part 3: 4'], '4'])

  await api.post('stock/movements', { type: 'use', itemId: parts[0].id, siteId: site.id, quantity: 1 })
  expect(await proposed()).toEqual(['Part 0: 1', 'Part 3: 4'])
  expect((await api.get(`orders?q=${second.name}&status=open`)).items.map(({ id }) => id)).toContain(
    made[1].id,
  )
})

it('orders once when two managers do so at the same time', async () => {
  const { site } = await lowStock(await newSupplier())
  const answers = await Promise.all([1, 2].map(() => api.send('POST', 'stock/reorder', { siteId: site.id })))
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 409])
})

it('receives in part and then the rest, at the price paid, and leaves past costs alone', async () => {
  const {
    site,
    parts: [part],
    proposed,
    shelf,
    orderAll,
  } = await lowStock(await newSupplier())
  const [order] = await orderAll()
  async function costOfOne() {
    const { id } = await api.post('tasks', { title: 'Fit', siteId: site.id })
    await api.post(`tasks/${id}/finish`, { parts: [{ itemId: part.id, quantity: 1, siteId: site.id }] })
    return async () => JSON.stringify((await api.get(`tasks/${id}`)).costs)
  }
  const earlier = await costOfOne()
  const costBefore = await earlier()

  const path = `orders/${order.id}/receive`
  const delivery = {
    version: order.version,
    lines: [{ id: order.lines[0].id, quantity: '1.5', price: '12.5' }],
  }
  expect(await api.post(path, delivery)).toMatchObject({
    status: 'partial',
    lines: [{ received: '1.5', missing: '2.5' }],
  })
  expect((await api.refused('POST', path, delivery)).code).toBe('stale')
  expect(await shelf(part)).toMatchObject({ quantity: '1.5', onOrder: '2.5' })
  expect((await api.get(`stock/movements?orderId=${order.id}`)).items).toMatchObject([
    { type: 'receive', price: '12.5', orderNumber: order.number },
  ])
  expect([await earlier(), await (await costOfOne())()]).toEqual([
    costBefore,
    costBefore.replaceAll('10', '12.5'),
  ])
  expect(costBefore).toContain('10')

  expect((await api.post(path, {})).status).toBe('received')
  expect([(await shelf(part)).quantity, await proposed()]).toEqual(['3', ['Part 0: 2']])
  expect((await api.refused('POST', path, {})).message).toContain('nothing to receive')
})

it('expects again what a reversed receipt had brought, and proposes again what is cancelled', async () => {
  const { proposed, orderAll } = await lowStock(await newSupplier())
  const [order] = await orderAll()
  await api.post(`orders/${order.id}/receive`, {})
  expect((await api.refused('DELETE', `orders/${order.id}`)).code).toBe('in_use')
  const [receipt] = (await api.get(`stock/movements?orderId=${order.id}`)).items
  await api.post(`stock/movements/${receipt.id}/reverse`)
  expect([(await api.get(`orders/${order.id}`)).status, await proposed()]).toEqual(['open', []])

  await api.patch(`orders/${order.id}`, { closed: true })
  expect(await proposed()).toEqual(['Part 0: 4'])
  expect((await api.refused('POST', `orders/${order.id}/receive`, {})).message).toContain('Reopen')
  await api.patch(`orders/${order.id}`, { closed: false })
  await api.delete(`orders/${order.id}`)
  expect(await proposed()).toEqual(['Part 0: 4'])
  await api.post(`trash/${order.id}/restore`)
  expect(await proposed()).toEqual([])
})

it('edits its lines, but keeps those of which something came', async () => {
  const supplier = await newSupplier()
  const { parts, orderAll } = await lowStock(supplier, supplier, null)
  const [{ id, lines }] = await orderAll()
  await api.post(`orders/${id}/receive`, { lines: [{ id: lines[0].id, quantity: 1 }] })
  const added = { itemId: parts[2].id, quantity: 2 }
  expect((await api.refused('PATCH', `orders/${id}`, { lines: [added] })).message).toContain('Part 0')
  const edited = await api.patch(`orders/${id}`, { lines: [added, { id: lines[0].id, quantity: 6 }] })
  expect(edited.lines.map(({ name, quantity, price }) => [name, quantity, price])).toEqual([
    ['Part 2', '2', '10'],
    ['Part 0', '6', '10'],
  ])
  const { entries } = (await api.get(`history?entityId=${id}`)).items[0]
  expect(entries.filter(({ table }) => table === 'order_lines')).toHaveLength(3)
})

it('keeps its item and supplier while it is awaited, and outlives them afterwards', async () => {
  const [supplier, site, part] = [
    await newSupplier(),
    await api.site(),
    await api.item('piece', { name: '=Gland' }),
  ]
  const { id } = await api.post('orders', {
    supplierId: supplier.id,
    siteId: site.id,
    lines: [{ itemId: part.id, quantity: 2 }],
  })
  const paths = [`pieces/${part.id}`, `suppliers/${supplier.id}`]
  for (const path of paths) expect((await api.refused('DELETE', path)).message).toContain('yet to come')
  await api.patch(`orders/${id}`, { closed: true })
  for (const path of [...paths, `trash/${part.id}`, `trash/${supplier.id}`]) await api.delete(path)

  expect(await api.get(`orders/${id}`)).toMatchObject({
    supplierName: supplier.name,
    total: null,
    lines: [{ name: '=Gland', itemId: null }],
  })
  expect(String(await api.bytes(`orders/${id}/export?format=csv&dialect=comma`))).toContain(
    `'=Gland,,2,,,,0,${supplier.name}`,
  )
  expect(await runCommand(['check'], { MILLWRIGHT_DATA_DIR: server.dataDir })).toMatchObject({ status: 0 })
})
