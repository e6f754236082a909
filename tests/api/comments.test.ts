import { randomUUID } from 'node:crypto'
import { request } from 'node:http'
import { expect, it } from 'vitest'
import { formOf } from '../support/client'
import { fileOf, noise, storedKeys } from '../support/files'
import { openPlant } from '../support/plant'

const { server, api } = await openPlant({ MILLWRIGHT_MAX_UPLOAD_MB: '5' })
const viewer = await api.newUser('viewer')
const about = (entity, entityType = entity.kind) => ({ content: 'It leaks', entityType, entityId: entity.id })
const looseKeys = () => server.query('select from loose_keys')

it('lets a viewer post two files, or none', async () => {
  const machine = await api.machine()
  const files = [fileOf('a.bin', noise(9)), fileOf('b.txt', 'note')]
  const { status, body } = await viewer.send('POST', 'comments', formOf(about(machine), { 'files[]': files }))
  expect(status).toBe(201)
  expect(body).toMatchObject({
    entityName: machine.name,
    authorName: viewer.user.name,
    status: 'open',
    resolvedAt: null,
    documents: [{ filename: 'a.bin' }, { filename: 'b.txt' }],
  })
  expect(await viewer.get(`documents/comment/${body.id}`)).toEqual(body.documents)
  expect((await viewer.post('comments', about(machine))).documents).toEqual([])
})

it('takes comments on every type of record, and looks the name up itself', async () => {
  const records = {
    site: await api.site(),
    composant: await api.item('composant'),
    piece: await api.item('piece'),
    product: await api.item('product'),
    machine_skeleton: await api.category('machine'),
    component_category: await api.category('composant'),
    piece_category: await api.category('piece'),
    product_category: await api.category('product'),
  }
  for (const [entityType, record] of Object.entries(records)) {
    await viewer.post('comments', { ...about(record, entityType), entityName: 'Forged' })
    expect((await viewer.get(`comments?entityType=${entityType}&entityId=${record.id}`)).items).toMatchObject(
      [{ entityType, entityName: record.name }],
    )
  }
})

it.each([
  [{ content: ' ' }, 400],
  [{ entityType: 'planet' }, 400],
  [{ entityId: undefined }, 400],
  [{ entityId: randomUUID() }, 404],
  [{ entityType: 'product' }, 404],
])('refuses %j with %i', async (fault, status) => {
  expect(
    (await viewer.send('POST', 'comments', { ...about(await api.item('piece')), ...fault })).status,
  ).toBe(status)
})

it('resolves and reopens', async () => {
  const piece = await api.item('piece')
  const { id } = await viewer.post('comments', about(piece))
  const countOpen = async () => (await api.get(`comments?entityId=${piece.id}&status=open`)).totalItems
  expect(await api.patch(`comments/${id}`, { status: 'resolved' })).toMatchObject({
    resolvedByName: 'Admin',
    resolvedAt: expect.any(String),
  })
  expect(await countOpen()).toBe(0)
  expect(await viewer.patch(`comments/${id}`, { status: 'open' })).toMatchObject({
    resolvedById: null,
    resolvedAt: null,
  })
  expect(await countOpen()).toBe(1)
})

it('stores nothing when the second file is too large', async () => {
  const piece = await api.item('piece')
  const before = storedKeys(server)
  const files = [fileOf('small.bin', noise(100)), fileOf('huge.bin', noise(6 * 2 ** 20))]
  expect(await viewer.refused('POST', 'comments', formOf(about(piece), { files }))).toMatchObject({
    statusCode: 413,
    message: expect.stringContaining('huge.bin'),
  })
  expect([(await api.get(`comments?entityId=${piece.id}`)).totalItems, storedKeys(server)]).toEqual([
    0,
    before,
  ])
})

it('stores nothing when the upload is cut off', async () => {
  const piece = await api.item('piece')
  const before = storedKeys(server)
  const form = new Response(
    formOf(about(piece), {
      files: [fileOf('a.bin', noise(100)), fileOf('b.bin', noise(2 ** 20))],
    }),
  )
  const bytes = Buffer.from(await form.arrayBuffer())
  const upload = request(`${server.url}api/comments`, {
    method: 'POST',
    headers: {
      ...viewer.headers,
      'content-type': form.headers.get('content-type'),
      'content-length': bytes.length,
    },
  })
  upload.on('error', () => {}).write(bytes.subarray(0, bytes.length / 2))
  await expect.poll(looseKeys, { timeout: 60_000 }).toHaveLength(2)
  upload.destroy()

  await expect.poll(looseKeys, { timeout: 60_000 }).toHaveLength(0)
  expect([(await api.get(`comments?entityId=${piece.id}`)).totalItems, storedKeys(server)]).toEqual([
    0,
    before,
  ])
})
