import { afterAll, describe, expect, it } from 'vitest'
import { formOf } from '../support/client'
import { fileOf, imageOf, noise, storedKeys } from '../support/files'
import { openPlant } from '../support/plant'
import { startS3 } from '../support/s3'

const MEBIBYTE = 2 ** 20
const s3 = await startS3()
afterAll(() => s3.stop())
const limit = { MILLWRIGHT_MAX_UPLOAD_MB: '9' }

// One contract, for every storage.
describe.each([
  { storage: 'disk', ...(await openPlant(limit)) },
  { storage: 'S3', ...(await openPlant({ ...limit, ...s3.settings })), folder: s3.directory },
])('$storage', ({ server, api, folder }) => {
  const newOwner = async () => ({ pieceId: (await api.item('piece')).id })
  const keyOf = async ({ sha256 }) =>
    (await server.query('select storage_key from blobs where sha256 = $1', [sha256]))[0].storage_key
  const keys = () => storedKeys(server, folder)
  async function purge(collection, { id }) {
    await api.delete(`${collection}/${id}`)
    await api.delete(`trash/${id}`)
  }

  it.each([0, 9, 4 * MEBIBYTE, 4 * MEBIBYTE + 1, 9 * MEBIBYTE])(
    'gives back %i bytes as they came',
    async (size) => {
      const bytes = size ? noise(size) : Buffer.alloc(0)
      const document = await api.upload(await newOwner(), fileOf('a.bin', bytes))
      expect([document.size, (await api.bytes(document.downloadUrl)).equals(bytes)]).toEqual([size, true])
    },
  )

  it('answers ranges, HEAD and conditional requests', async () => {
    const bytes = noise(5 * MEBIBYTE)
    const { fileUrl } = await api.upload(await newOwner(), fileOf('big.bin', bytes))
    const ask = async (headers) => {
      const response = await api.fetch(fileUrl, { headers })
      const body = Buffer.from(await response.arrayBuffer())
      return [response.status, response.status === 206 ? body : body.length > 1000]
    }
    const head = await api.fetch(fileUrl, { method: 'HEAD' })
    const etag = head.headers.get('etag')
    expect(head.headers.get('content-length')).toBe(String(bytes.length))

    expect(await ask({ range: 'bytes=0-9' })).toEqual([206, bytes.subarray(0, 10)])
    expect(await ask({ range: 'bytes=-5', 'if-range': etag })).toEqual([206, bytes.subarray(-5)])
    expect(await ask({ range: 'bytes=4194300-4194309' })).toEqual([206, bytes.subarray(4_194_300, 4_194_310)])
    expect(await ask({ range: `bytes=${bytes.length}-` })).toEqual([416, false])
    expect(await ask({ range: 'bytes=0-9', 'if-range': '"other"' })).toEqual([200, true])
    expect(await ask({ 'if-none-match': etag })).toEqual([304, false])
  })

  it('leaves nothing of a refused upload', async () => {
    const owner = await newOwner()
    await api.upload(owner, fileOf('first.bin', noise(9)))
    const before = keys()
    for (const [form, status] of [
      [formOf(owner, { file: fileOf('over.bin', noise(9 * MEBIBYTE + 1)) }), 413],
      [formOf(owner, { file: fileOf('setup.exe', noise(9)) }), 415],
      [formOf({ file: fileOf('ownerless.bin', noise(9)) }), 400],
      [formOf(owner, { siteId: (await api.site()).id, file: fileOf('two owners.bin', noise(9)) }), 400],
    ]) {
      expect((await api.send('POST', 'documents', form)).status).toBe(status)
    }
    expect(keys()).toEqual(before)
  })

  it('stores equal bytes once, until their last reference is purged', async () => {
    const file = fileOf('same.bin', noise(100))
    const [one, other] = [await newOwner(), await newOwner()]
    const first = await api.upload(one, file)
    const [key, before] = [await keyOf(first), keys()]
    const second = await api.upload(other, file)
    const comment = await api.post(
      'comments',
      formOf({ content: 'x', entityType: 'piece', entityId: one.pieceId, files: file }),
    )
    expect(keys()).toEqual(before)

    await purge('documents', first)
    await purge('comments', comment)
    await api.post(`documents/${second.id}/revisions`, formOf({ file: fileOf('new.bin', noise(9)) }))
    await purge('documents', await api.upload(one, file))
    expect(await api.bytes(`${second.downloadUrl}?revision=1`)).toHaveLength(100)

    await purge('pieces', { id: other.pieceId })
    expect(keys()).not.toContain(key)
  })

  it('loses nothing when a purge races an upload of the same bytes', async () => {
    const owner = await newOwner()
    const bytes = noise(1000)
    let document = await api.upload(owner, fileOf('a.bin', bytes))
    for (let round = 0; round < 20; round++) {
      await api.delete(`documents/${document.id}`)
      ;[document] = await Promise.all([
        api.upload(owner, fileOf('a.bin', bytes)),
        api.delete(`trash/${document.id}`),
      ])
      expect(await api.bytes(document.fileUrl)).toEqual(bytes)
    }
  })

  it('purges the pictures of an image with it', async () => {
    const owner = await newOwner()
    await api.upload(owner, fileOf('first.bin', noise(9)))
    const before = keys()
    const photo = await api.upload(owner, fileOf('a.png', await imageOf(900, 600).png().toBuffer()))
    await api.bytes(photo.thumbnailUrl)
    expect(keys()).toHaveLength(before.length + 3)
    await purge('documents', photo)
    expect(keys()).toEqual(before)
  })
})
