import { expect, it } from 'vitest'
import { formOf } from '../support/client'
import { fileOf } from '../support/files'
import { openPlant } from '../support/plant'
import { startServer } from '../support/server'

const { server, api } = await openPlant()

async function fullMachine() {
  const category = await api.category('piece', { skeleton: [{ label: 'Oil', kind: 'product' }] })
  const field = await api.field(category, { type: 'select', options: ['A'], machineContextOnly: true })
  const supplier = await api.post('suppliers', { name: `Supplier ${category.id}` })
  const piece = await api.item('piece', { categoryId: category.id, suppliers: [{ supplierId: supplier.id }] })
  const machine = await api.machine()
  const link = await api.link(machine, piece, { values: { [field.id]: 'A' } })
  await api.post(`links/${link.id}/replace`, { itemId: piece.id })
  const own = await api.post('custom-fields', {
    name: 'Own',
    kind: 'machine',
    type: 'select',
    options: ['B'],
    machineId: machine.id,
  })
  await api.patch(`machines/${machine.id}`, { values: { [own.id]: 'B' } })
  const document = await api.upload({ machineId: machine.id }, fileOf('a.bin', machine.id))
  await api.post(`documents/${document.id}/share`, { expiresIn: 60 })
  await api.post(
    'comments',
    formOf({ content: 'Note', entityType: 'machine', entityId: machine.id, files: fileOf('b.bin', 'b') }),
  )
  return { category, field, supplier, piece, machine, link, document }
}

it('restores a machine whole, without what was deleted before it', async () => {
  const { machine } = await fullMachine()
  await api.delete(
    `documents/${(await api.upload({ machineId: machine.id }, fileOf('earlier.bin', 'x'))).id}`,
  )
  const paths = [
    `machines/${machine.id}/structure`,
    `documents?machineId=${machine.id}`,
    `comments?entityId=${machine.id}`,
  ]
  const read = async () =>
    JSON.stringify(await Promise.all(paths.map(api.get)), (key, value) =>
      ['version', 'updatedAt', 'textStatus'].includes(key) ? undefined : value,
    )
  const before = await read()

  await api.delete(`machines/${machine.id}`)
  await api.post(`trash/${machine.id}/restore`)
  expect(await read()).toBe(before)
})

it('says what must be restored, or purged, first', async () => {
  const { machine, piece } = await fullMachine()
  await api.delete(`machines/${machine.id}`)
  await api.delete(`pieces/${piece.id}`)
  expect(await api.refused('POST', `trash/${machine.id}/restore`)).toMatchObject({
    statusCode: 409,
    message: expect.stringContaining(piece.name),
  })
  expect(await api.refused('DELETE', `trash/${piece.id}`)).toMatchObject({
    statusCode: 409,
    message: expect.stringContaining(machine.name),
  })
})

it('purges every type of record, with what belongs to it, and keeps its history from other sites', async () => {
  const { category, field, supplier, piece, machine, link, document } = await fullMachine()
  await api.delete(`documents/${document.id}`)
  await api.delete(`links/${link.id}`)
  for (const path of [
    `machines/${machine.id}`,
    `sites/${machine.siteId}`,
    `pieces/${piece.id}`,
    `suppliers/${supplier.id}`,
    `categories/${category.id}`,
    `custom-fields/${field.id}`,
  ]) {
    await api.delete(path)
    await api.delete(path.replace(/^[\w-]+/, 'trash'))
  }
  for (const { id } of [machine, link, document, piece])
    expect((await api.send('POST', `trash/${id}/restore`)).status).toBe(404)

  const local = await api.newUser('manager', { siteIds: [(await api.site()).id] })
  expect(JSON.stringify(await api.get('history?itemsPerPage=500'))).toContain(machine.name)
  expect(JSON.stringify(await local.get('history?itemsPerPage=500'))).not.toContain(machine.name)
})

it('purges by itself after 30 days', async () => {
  const [old, recent] = [(await fullMachine()).machine, await api.machine()]
  for (const [{ id }, days] of [
    [old, 31],
    [recent, 29],
  ]) {
    await api.delete(`machines/${id}`)
    await server.query(`update trash set deleted_at = now() - interval '${days} days' where id = '${id}'`)
  }
  // A server does its upkeep when it starts.
  const second = await startServer({
    DATABASE_URL: server.databaseUrl(),
    MILLWRIGHT_DATA_DIR: server.dataDir,
  })
  await expect.poll(() => api.names('trash'), { timeout: 120_000 }).not.toContain(old.name)
  await second.stop()
  expect(await api.names('trash')).toContain(recent.name)
})
