import { expect, it } from 'vitest'
import { installPauses } from '../support/pauses'
import { openPlant } from '../support/plant'
import { importFile } from '../support/sheets'

const { server, api } = await openPlant()
const { pausedAt } = await installPauses(server)
const machine = await api.machine()
const now = async () => (await api.get('events')).cursor
const since = async (cursor, reader = api) => (await reader.get(`events?after=${cursor}&limit=500`)).items

async function typesOf(work) {
  const cursor = await now()
  await work()
  return (await since(cursor)).map(({ type }) => type)
}

it('tells of a finished task once, by whichever route', async () => {
  const open = () => api.post('tasks', { title: 'Grease', machineId: machine.id })
  const [first, second, third] = [await open(), await open(), await open()]
  for (const status of ['done', 'open']) await api.patch(`tasks/${third.id}`, { status })
  const [reopening] = (await api.get('history')).items

  const cursor = await now()
  for (let again = 0; again < 2; again++) await api.post(`tasks/${first.id}/finish`, {})
  await api.patch(`tasks/${second.id}`, { status: 'done' })
  await api.post(`history/${reopening.id}/revert`)
  const fourth = await api.post('tasks', { title: 'Done already', machineId: machine.id, status: 'done' })
  expect((await since(cursor)).filter(({ type }) => type === 'task.finished')).toMatchObject(
    [first, second, third, fourth].map(({ id }) => ({
      recordId: id,
      ownerId: machine.id,
      actorId: api.user.id,
    })),
  )
})

it("follows a record's life, with what hangs on it told as one", async () => {
  const category = await api.category('piece')
  const field = await api.field(category, { machineContextOnly: true })
  const piece = await api.item('piece', { categoryId: category.id })
  const host = await api.machine()
  const link = await api.link(host, piece)

  expect(await typesOf(() => api.patch(`links/${link.id}`, { values: { [field.id]: 'x' } }))).toEqual([
    'link.updated',
  ])
  expect(await typesOf(() => api.post(`machines/${host.id}/clone`, { name: 'Twin' }))).toEqual([
    'machine.created',
  ])
  expect(await typesOf(() => api.delete(`machines/${host.id}`))).toEqual(['machine.deleted'])
  expect(await typesOf(() => api.post(`trash/${host.id}/restore`))).toEqual(['machine.restored'])
  await api.delete(`machines/${host.id}`)
  expect(await typesOf(() => api.delete(`trash/${host.id}`))).toEqual(['machine.purged'])
  expect(await typesOf(() => api.patch(`pieces/${piece.id}`, { name: piece.name }))).toEqual([])
  expect(await typesOf(() => api.refused('DELETE', `categories/${category.id}`))).toEqual([])
})

it('tells when stock falls below its minimum, and of an import as one event', async () => {
  const shelf = { itemId: (await api.item('piece')).id, siteId: machine.siteId }
  const move = (type, quantity) => typesOf(() => api.post('stock/movements', { ...shelf, type, quantity }))
  await move('receive', 5)
  await api.patch('stock', { ...shelf, minimum: 4 })
  const isLow = async () => (await move('use', 1)).includes('stock.low')
  expect([await isLow(), await isLow(), await isLow()]).toEqual([false, true, false])

  let run
  expect(await typesOf(async () => (run = await importFile(api, 'Name\nA\nB')))).toEqual(['import.committed'])
  expect(await typesOf(() => api.post(`imports/${run.id}/undo`))).toEqual(['import.undone'])
})

it('gives events in the order of commits, so that a reader misses none of a slow action', async () => {
  const start = await now()
  const slow = await pausedAt('supplier.create', () => api.post('suppliers', { name: 'Slow' }))
  await api.item('piece')
  const first = await api.get(`events?after=${start}`)
  await slow.resume()
  expect([first.items, await since(first.cursor)]).toMatchObject([
    [{ type: 'piece.created' }],
    [{ type: 'supplier.created' }],
  ])
})

it('gives each event once to a reader that pages while many write', async () => {
  let cursor = await now()
  const writing = Promise.all(Array.from({ length: 60 }, () => api.item('product')))
  let isWriting = true
  void writing.finally(() => (isWriting = false))
  const seen = []
  for (let goesOn = true; goesOn;) {
    const wasWriting = isWriting
    const page = await api.get(`events?after=${cursor}&limit=7`)
    seen.push(...page.items.map(({ recordId }) => recordId))
    cursor = page.cursor
    goesOn = wasWriting || page.hasMore
  }
  expect(seen.toSorted()).toEqual((await writing).map(({ id }) => id).toSorted())
})

it('shows nobody the events of another site, even once purged, nor those of accounts', async () => {
  const local = await api.newUser('manager', { siteIds: [machine.siteId] })
  const cursor = await now()
  const far = await api.machine()
  await api.post('tasks', { title: 'Far', machineId: far.id })
  await api.delete(`machines/${far.id}`)
  await api.delete(`trash/${far.id}`)
  await api.newUser('viewer')
  await api.patch(`machines/${machine.id}`, { reference: 'M-1' })
  expect(await since(cursor, local)).toMatchObject([{ type: 'machine.updated', recordId: machine.id }])
})
