import { describe, expect, it } from 'vitest'
import { formOf } from '../support/client'
import { fileOf } from '../support/files'
import { openPlant } from '../support/plant'

const { api } = await openPlant()
const viewer = await api.newUser('viewer')
const tasksOf = async (machine, query = '') => (await api.get(`tasks?machineId=${machine.id}&${query}`)).items

describe('tasks', () => {
  it('takes its machine from its link, and tells when it is overdue', async () => {
    const machine = await api.machine()
    const link = await api.link(machine, await api.item('piece', { name: 'Belt' }))
    const task = await viewer.post('tasks', {
      title: 'Slips',
      linkId: link.id,
      dueDate: '2020-01-01',
      assigneeId: viewer.user.id,
    })
    expect(task).toMatchObject({
      machineId: machine.id,
      linkName: 'Belt',
      status: 'open',
      overdue: true,
      assigneeName: viewer.user.name,
    })
    await viewer.post('tasks', { title: 'Later', machineId: machine.id, dueDate: '2999-01-01' })
    expect(await tasksOf(machine, 'overdue=true')).toMatchObject([{ id: task.id }])
    expect(await viewer.patch(`tasks/${task.id}`, { status: 'done' })).toMatchObject({
      overdue: false,
      completedByName: viewer.user.name,
    })
    expect(
      (
        await api.refused('POST', 'tasks', {
          title: 'X',
          linkId: link.id,
          machineId: (await api.machine()).id,
        })
      ).errors[0].path,
    ).toBe('linkId')
  })

  it('goes to the trash with its machine, and is hidden from other sites with its files', async () => {
    const machine = await api.machine()
    const task = await api.post('tasks', { title: 'Secret', machineId: machine.id })
    const { fileUrl } = await viewer.upload({ taskId: task.id }, fileOf('a.bin', 'a'))
    const outsider = await api.newUser('manager', { siteIds: [(await api.site()).id] })
    expect([
      (await outsider.send('GET', `tasks/${task.id}`)).status,
      (await outsider.fetch(fileUrl)).status,
    ]).toEqual([404, 404])
    expect(
      (await api.refused('PATCH', `tasks/${task.id}`, { assigneeId: outsider.user.id })).errors[0].path,
    ).toBe('assigneeId')

    await api.delete(`machines/${machine.id}`)
    expect([await tasksOf(machine), (await api.fetch(fileUrl)).status]).toEqual([[], 404])
    await api.post(`trash/${machine.id}/restore`)
    expect([(await tasksOf(machine)).length, (await api.fetch(fileUrl)).status]).toEqual([1, 200])
    await api.delete(`machines/${machine.id}`)
    await api.delete(`trash/${machine.id}`)
    expect(JSON.stringify(await outsider.get('history?itemsPerPage=500'))).not.toContain(task.id)
  })

  it('is made from a comment once, keeps its files, and resolves it', async () => {
    const machine = await api.machine()
    const comment = await viewer.post(
      'comments',
      formOf({
        content: 'Leaks. At the flange.',
        entityType: 'machine',
        entityId: machine.id,
        files: fileOf('leak.bin', 'x'),
      }),
    )
    const [task, again] = await Promise.all([1, 2].map(() => viewer.post(`comments/${comment.id}/task`)))
    expect([again.id, task.title, task.machineId, await api.names(`documents?taskId=${task.id}`)]).toEqual([
      task.id,
      'Leaks.',
      machine.id,
      ['leak.bin'],
    ])
    await viewer.post(`tasks/${task.id}/finish`)
    expect(await api.get(`comments/${comment.id}`)).toMatchObject({
      status: 'resolved',
      taskId: task.id,
      documents: [{ name: 'leak.bin' }],
    })
  })

  it('opens again, when it is reopened, the comments that finishing it resolved', async () => {
    const on = (entityType, { id }) => api.post('comments', { content: 'Leaks', entityType, entityId: id })
    const origin = await on('machine', await api.machine())
    const task = await api.post(`comments/${origin.id}/task`)
    const settled = await on('task', task)
    await api.patch(`comments/${settled.id}`, { status: 'resolved' })
    await api.post(`tasks/${task.id}/finish`)
    await api.patch(`tasks/${task.id}`, { status: 'open' })
    expect(await api.get(`comments/${origin.id}`)).toMatchObject({ status: 'open', resolvedById: null })
    expect(await api.get(`comments/${settled.id}`)).toMatchObject({ status: 'resolved' })
  })

  it('lets a viewer remove their own photo, and no other', async () => {
    const { id: taskId } = await api.post('tasks', { title: 'Photograph' })
    const [own, other] = await Promise.all(
      [viewer, api].map((user) => user.upload({ taskId }, fileOf('a.bin', 'a'))),
    )
    await viewer.delete(`documents/${own.id}`)
    expect((await viewer.refused('DELETE', `documents/${other.id}`)).statusCode).toBe(403)
    expect((await api.get(`documents?taskId=${taskId}`)).items).toMatchObject([{ id: other.id }])
  })
})

describe('stock', () => {
  async function stocked(quantity) {
    const [machine, piece] = [await api.machine(), await api.item('piece')]
    const shelf = { itemId: piece.id, siteId: machine.siteId }
    const link = await api.link(machine, piece)
    await api.post('stock/movements', { ...shelf, type: 'receive', quantity })
    const left = async () =>
      (await api.get(`stock?itemId=${piece.id}&siteId=${machine.siteId}`)).items[0].quantity
    return { machine, piece, link, shelf, left }
  }

  it('keeps a ledger whose sum is the quantity, and shows in the tree where the part is', async () => {
    const { machine, piece, shelf, left } = await stocked('5')
    const toSiteId = (await api.site()).id
    const inTree = async () => (await api.get(`machines/${machine.id}/outline`))[0].stock
    expect(await inTree()).toBe('here')
    for (const move of [
      { type: 'use', quantity: '1,5' },
      { type: 'adjust', quantity: 3 },
      { type: 'transfer', quantity: 3, toSiteId },
    ]) {
      await api.post('stock/movements', { ...shelf, ...move })
    }
    expect(
      (await api.get(`stock/movements?itemId=${piece.id}&siteId=${machine.siteId}`)).items.map(
        ({ delta }) => delta,
      ),
    ).toEqual(['-3', '-0.5', '-1.5', '5'])
    expect([await left(), await inTree()]).toEqual(['0', 'elsewhere'])
    await api.post('stock/movements', { ...shelf, siteId: toSiteId, type: 'use', quantity: 3 })
    expect(await inTree()).toBe('none')
    expect(
      (await viewer.send('POST', 'stock/movements', { ...shelf, type: 'receive', quantity: 1 })).status,
    ).toBe(403)
  })

  it('gives the last unit to one of two people, and tells the other', async () => {
    const { shelf, left } = await stocked('1')
    const answers = await Promise.all(
      [api, viewer].map((client) =>
        client.send('POST', 'stock/movements', { ...shelf, type: 'use', quantity: 1 }),
      ),
    )
    expect([answers.map(({ status }) => status).sort(), await left()]).toEqual([[201, 409], '0'])
    expect(answers.find(({ status }) => status === 409).body.message).toContain('Left: 0')
  })

  it('finishes a task with its parts and its replacement, or not at all', async () => {
    const { piece, link, left } = await stocked('2')
    const { id } = await viewer.post('tasks', { title: 'Swap', linkId: link.id })
    const finish = (...quantities) =>
      viewer.send('POST', `tasks/${id}/finish`, {
        parts: quantities.map((quantity) => ({ itemId: piece.id, quantity })),
        replacementItemId: piece.id,
      })

    expect((await finish(1, 2)).body).toMatchObject({
      statusCode: 409,
      errors: [{ path: 'parts.1.quantity' }],
    })
    expect([await left(), (await api.get(`tasks/${id}`)).status]).toEqual(['2', 'open'])
    expect((await Promise.all([finish(1), finish(1)])).map(({ status }) => status).sort()).toEqual([200, 409])
    expect([await left(), (await api.get(`links/${link.id}/replacements`)).items]).toMatchObject([
      '1',
      [{ note: 'Swap' }],
    ])
  })

  it('lists and exports what is below its minimum, by supplier', async () => {
    const { piece, shelf } = await stocked('1')
    const supplier = await api.post('suppliers', { name: 'Acme' })
    await api.patch(`pieces/${piece.id}`, { suppliers: [{ supplierId: supplier.id, reference: 'AC-1' }] })
    await api.patch('stock', { ...shelf, minimum: '4', bin: 'A1' })
    expect((await api.get(`stock/reorder?supplierId=${supplier.id}`)).items).toMatchObject([
      { itemId: piece.id, supplierName: 'Acme', shortfall: '3' },
    ])
    expect(String(await api.bytes('stock/reorder/export'))).toMatch(/\nAcme;AC-1;.*;1;4;3;\r/)
  })
})

it('carries a write out once, however often it is sent under one key', async () => {
  const site = await api.site()
  const post = (key) =>
    viewer
      .with({ 'idempotency-key': key })
      .post('comments', { content: 'Once', entityType: 'site', entityId: site.id })
  const [first, ...repeats] = [...(await Promise.all([post('a'), post('a')])), await post('a')]
  expect(repeats).toEqual([first, first])
  await post('b')
  expect((await api.get(`comments?entityId=${site.id}`)).totalItems).toBe(2)
})

it('refuses a key that comes again with another body or another file', async () => {
  const keyed = api.with({ 'idempotency-key': 'reused' })
  const first = await keyed.post('pieces', { name: 'Keyed', reference: 'K-1' })
  expect(await keyed.post('pieces', { reference: 'K-1', name: 'Keyed' })).toEqual(first)
  expect(await keyed.refused('POST', 'pieces', { name: 'Keyed too' })).toMatchObject({
    statusCode: 409,
    message: expect.stringContaining('Idempotency-Key'),
  })
  expect(await api.names('pieces?q=Keyed')).toEqual(['Keyed'])

  const upload = (content) => keyed.upload({ pieceId: first.id }, fileOf('note.txt', content))
  expect((await upload('one')).id).toBe((await upload('one')).id)
  await expect(upload('two')).rejects.toThrow('409')
})
