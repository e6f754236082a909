import { afterAll, describe, expect, it } from 'vitest'
import { unique } from '../support/client'
import { fileOf } from '../support/files'
import { installPauses } from '../support/pauses'
import { openPlant } from '../support/plant'
import { runCommand } from '../support/server'
import { commit, dryRun, importFile } from '../support/sheets'

const { server, api } = await openPlant({})
const { pausedAt, untilWaiting } = await installPauses(server)
const site = await api.site()
const machine = await api.machine({ siteId: site.id })
const move = (item, type, quantity) =>
  api.post('stock/movements', { type, itemId: item.id, siteId: site.id, quantity })
const stockOf = async (item) => (await api.get(`stock?itemId=${item.id}`)).items[0].quantity
const planned = (...rows) => dryRun(api, rows.join('\n'), { siteId: site.id })

afterAll(async () => {
  expect(await runCommand(['check'], { MILLWRIGHT_DATA_DIR: server.dataDir })).toMatchObject({ status: 0 })
})

async function stocked() {
  const piece = await api.item('piece', { price: 1 })
  await move(piece, 'receive', 10)
  return piece
}

/** What people do all day. Each would be refused if it had to wait. */
async function workOn(piece) {
  const supplier = await api.post('suppliers', { name: unique('Supplier') })
  await api.post('comments', { content: 'Worn', entityType: 'piece', entityId: piece.id })
  await api.upload({ pieceId: piece.id }, fileOf('a.bin', 'a'))
  const task = await api.post('tasks', { title: 'Mend', machineId: machine.id })
  await api.post(`tasks/${task.id}/finish`, { parts: [{ itemId: piece.id, quantity: 1 }] })
  await api.patch(`suppliers/${supplier.id}`, { phone: '1' })
  await api.patch(`sites/${site.id}`, { address: unique('Street') })
  await api.newUser('viewer', { siteIds: [site.id] })
}

async function editOthers() {
  const other = await api.item('piece', { categoryId: (await api.category('piece')).id })
  const link = await api.link(machine, other)
  await api.patch(`pieces/${other.id}`, { price: 3 })
  await api.post(`history/${(await api.get(`history?entityId=${other.id}`)).items[0].id}/revert`)
  await api.delete(`links/${link.id}`)
  await api.post(`trash/${link.id}/restore`)
}

describe.each(['import.commit', 'import.undo'])('during %s', (action) => {
  async function running() {
    const piece = await stocked()
    const run = await planned('Name,Price', `${piece.name},2`, `${unique('New')},5`)
    if (action === 'import.undo') await commit(api, run)
    const path = `imports/${run.id}`
    return { piece, path, ...(await pausedAt(action, () => api.post(`${path}/${action.split('.')[1]}`, {}))) }
  }
  const ended = (path) =>
    expect.poll(async () => (await api.get(path)).status, { timeout: 60_000 }).toMatch(/^(committed|undone)$/)

  it('lets work go on, on the very parts that it writes too, and tells its progress', async () => {
    const { piece, path, resume } = await running()
    await workOn(piece)
    await editOthers()
    await expect
      .poll(() => api.get(path), { timeout: 60_000 })
      .toMatchObject({
        status: action === 'import.undo' ? 'undoing' : 'committing',
        progress: expect.toSatisfy((progress) => progress > 0.5),
      })
    await resume()
    await ended(path)
    expect([(await api.get(`pieces/${piece.id}`)).price, await stockOf(piece)]).toEqual([
      action === 'import.undo' ? '1' : '2',
      '9',
    ])
  })

  it('tells an edit that conflicts, and a change of fields, to try again, and holds nobody behind them', async () => {
    const { piece, path, resume } = await running()
    const conflicting = [
      ['PATCH', `pieces/${piece.id}`, { reference: 'R' }],
      ['POST', 'custom-fields', { name: unique('Field'), kind: 'product', type: 'text' }],
    ]
    const answers = Promise.all(conflicting.map((request) => api.send(...request)))
    await api.item('piece')
    for (const { status, headers, body } of await answers)
      expect([status, headers.get('retry-after'), body]).toMatchObject([
        409,
        '5',
        { code: 'busy', message: expect.stringContaining('Try again') },
      ])
    await resume()
    await ended(path)
    for (const request of conflicting) await api.succeed(...request)
  })
})

it('lets comments, tasks, uploads and stock go on during a change of fields, and edits during a restore', async () => {
  const piece = await stocked()
  const field = await pausedAt('field.create', () =>
    api.post('custom-fields', { name: unique('Field'), kind: 'product', type: 'text' }),
  )
  await workOn(piece)
  await field.resume()

  const deleted = await api.machine({ siteId: site.id })
  await api.link(deleted, piece)
  await api.delete(`machines/${deleted.id}`)
  const restore = await pausedAt('trash.restore', () => api.post(`trash/${deleted.id}/restore`))
  await workOn(piece)
  await api.patch(`pieces/${piece.id}`, { price: 7 })
  await restore.resume()
})

/** Holds `first` uncommitted, starts `second` until it waits for it, then lets both end. It gives what `second` gave. */
async function race(action, first, second) {
  const { resume } = await pausedAt(action, first)
  const answer = second()
  answer.catch(() => undefined)
  await untilWaiting(2)
  await resume()
  return answer
}

describe('an import that was planned before a write committed', () => {
  it('keeps that edit of another column', async () => {
    const piece = await stocked()
    const run = await planned('Name,Price', `${piece.name},2`)
    await race(
      'piece.update',
      () => api.patch(`pieces/${piece.id}`, { description: 'Kept' }),
      () => commit(api, run),
    )
    expect(await api.get(`pieces/${piece.id}`)).toMatchObject({ price: '2', description: 'Kept' })
  })

  it.each([
    ['a part was taken', stocked, 'use', ['43', '-3', '10']],
    ['a first shelf was made', () => api.item('piece'), 'receive', ['47', '3']],
  ])('counts from the stock as it is once %s', async (_, make, type, deltas) => {
    const piece = await make()
    const run = await planned('Name,In stock', `${piece.name},50`)
    await race(
      `stock.${type}`,
      () => move(piece, type, 3),
      () => commit(api, run),
    )
    expect((await api.get(`stock/movements?itemId=${piece.id}`)).items.map(({ delta }) => delta)).toEqual(
      deltas,
    )
  })

  it('uses the supplier that was just created', async () => {
    const name = unique('Acme')
    const run = await planned('Name,Supplier', `${unique('New')},${name}`)
    await race(
      'supplier.create',
      () => api.post('suppliers', { name }),
      () => commit(api, run),
    )
    const [supplier, ...twins] = (await api.get(`suppliers?q=${name}`)).items
    expect([twins, (await api.get(`pieces?supplierId=${supplier.id}`)).totalItems]).toEqual([[], 1])
  })

  it('installs no part that was just deleted', async () => {
    const piece = await api.item('piece')
    const bill = `Level,Name,Quantity\n0,${machine.name},1\n1,${piece.name},2`
    const run = await dryRun(api, bill, { kind: 'structure', siteId: site.id })
    await race(
      'piece.delete',
      () => api.delete(`pieces/${piece.id}`),
      () => commit(api, run),
    )
    const link = (await api.get(`machines/${machine.id}/outline`)).find(({ name }) => name === piece.name)
    expect(link.itemId).not.toBe(piece.id)
  })
})

it.each([
  ['comment.create', (id) => api.post('comments', { content: 'Mine', entityType: 'piece', entityId: id })],
  ['piece.update', (id) => api.patch(`pieces/${id}`, { price: 9 })],
  ['link.create', (id) => api.link(machine, { id })],
  ['stock.receive', (id) => move({ id }, 'receive', 1)],
])('keeps a part whose %s commits while the undo starts', async (action, write) => {
  const name = unique('New')
  const run = await importFile(api, `Name,Price\n${name},5`)
  const [{ id }] = (await api.get(`pieces?q=${name}`)).items
  expect(
    (
      await race(
        action,
        () => write(id),
        () => api.post(`imports/${run.id}/undo`),
      )
    ).kept,
  ).toMatchObject([{ id }])
})

describe('a deletion that has not yet committed', () => {
  it('keeps a comment and stock off its site', async () => {
    const piece = await api.item('piece')
    for (const [path, body] of [
      ['comments', (id) => ({ content: 'Late', entityType: 'site', entityId: id })],
      ['stock/movements', (siteId) => ({ type: 'receive', itemId: piece.id, siteId, quantity: 1 })],
    ]) {
      const { id } = await api.site()
      await race(
        'site.delete',
        () => api.delete(`sites/${id}`),
        () => api.refused('POST', path, body(id)),
      )
    }
  })

  it('keeps a machine that holds its part in the trash', async () => {
    const [host, piece] = [await api.machine({ siteId: site.id }), await api.item('piece')]
    await api.link(host, piece)
    await api.delete(`machines/${host.id}`)
    await race(
      'piece.delete',
      () => api.delete(`pieces/${piece.id}`),
      () => api.refused('POST', `trash/${host.id}/restore`),
    )
  })
})

it('does not take an upload that commits during the integrity check for a stray file', async () => {
  const upload = await pausedAt('document.create', () =>
    api.upload({ siteId: site.id }, fileOf('late.bin', unique('late'))),
  )
  const check = runCommand(['check'], { MILLWRIGHT_DATA_DIR: server.dataDir })
  await untilWaiting(2)
  await upload.resume()
  expect(await check).toMatchObject({ status: 0 })
})
