import { createHash, randomBytes } from 'node:crypto'
import { parse as parseDisposition } from 'content-disposition'
import { describe, expect, it } from 'vitest'
import { Client, formOf } from '../support/client'
import { fileOf, pdfOf, PNG, storedFiles } from '../support/files'
import { openPlant } from '../support/plant'

const LIMIT = 9 * 2 ** 20
const { server, api } = await openPlant({ MILLWRIGHT_MAX_UPLOAD_MB: '9' })
const owner = { pieceId: (await api.item('piece')).id }

describe('uploads', () => {
  it('keeps the bytes on every type of owner, whichever part comes first', async () => {
    const bytes = await pdfOf('Manual')
    const owners = {
      machineId: await api.machine(),
      productId: await api.item('product'),
      siteId: await api.site(),
      categoryId: await api.category('piece'),
    }
    for (const [key, { id }] of Object.entries(owners)) {
      const document = await api.post(
        'documents',
        formOf({ file: fileOf('manual.pdf', bytes) }, { [key]: id }),
      )
      expect(document).toMatchObject({
        name: 'manual.pdf',
        mimeType: 'application/pdf',
        size: bytes.length,
        type: 'documentation',
        sha256: createHash('sha256').update(bytes).digest('hex'),
      })
      expect(await api.bytes(document.fileUrl)).toEqual(bytes)
      expect((await api.get(`documents?${key}=${id}`)).items).toMatchObject([{ id: document.id }])
    }
  })

  it('takes base64, and refuses what is not', async () => {
    const document = await api.post('documents', {
      ...owner,
      filename: 'p.png',
      data: PNG.toString('base64'),
    })
    expect([document.mimeType, await api.bytes(document.downloadUrl)]).toEqual(['image/png', PNG])
    expect(
      (await api.refused('POST', 'documents', { ...owner, filename: 'p.png', data: '#!?' })).errors[0].path,
    ).toBe('data')
  })

  it('takes a file of exactly the limit, and leaves nothing of a refused one', async () => {
    const bytes = Buffer.concat([PNG, randomBytes(LIMIT - PNG.length)])
    expect(
      (await api.bytes((await api.upload(owner, fileOf('full.bin', bytes))).fileUrl)).equals(bytes),
    ).toBe(true)
    const before = storedFiles(server)
    for (const [form, status] of [
      [formOf(owner, { file: fileOf('over.bin', Buffer.concat([bytes, Buffer.from('x')])) }), 413],
      [formOf({ file: fileOf('ownerless.txt', 'a') }), 400],
      [formOf(owner, { siteId: (await api.site()).id, file: fileOf('two owners.txt', 'b') }), 400],
      [formOf(owner), 400],
    ]) {
      expect((await api.send('POST', 'documents', form)).status).toBe(status)
    }
    expect(storedFiles(server)).toEqual(before)
  })

  it('changes only the name when a rename also sends a size and an owner', async () => {
    const document = await api.upload(owner, fileOf('a.txt', 'abc'))
    const renamed = await api.patch(`documents/${document.id}`, {
      name: 'Better',
      size: 1,
      siteId: (await api.site()).id,
    })
    expect(renamed).toMatchObject({ name: 'Better', size: 3, filename: 'a.txt' })
    expect(await api.names(`documents?pieceId=${owner.pieceId}&q=Better`)).toEqual(['Better'])
  })
})

describe('serving', () => {
  it('is private, and ends with deletion', async () => {
    const { id, fileUrl } = await api.upload(owner, fileOf('a.txt', 'private'))
    expect((await new Client(server.url).fetch(fileUrl)).status).toBe(401)
    await api.delete(`documents/${id}`)
    expect((await api.fetch(fileUrl)).status).toBe(404)
  })

  it.each([
    ['Schéma 图纸 "v2".pdf', 'Schéma 图纸 "v2".pdf'],
    ['../../x.pdf', 'x.pdf'],
  ])('downloads %s as %s', async (given, kept) => {
    const { downloadUrl } = await api.upload(owner, fileOf(given, 'text'))
    const disposition = parseDisposition((await api.fetch(downloadUrl)).headers.get('content-disposition'))
    expect([disposition.type, disposition.parameters.filename]).toEqual(['attachment', kept])
  })

  it.each([
    ['fake.pdf', 'just text', 'text/plain', 'inline'],
    ['part.cad', Buffer.from([1, 2, 0, 9, 200]), 'application/octet-stream', 'attachment'],
    ['page.png', '<html><script>alert(1)</script>', 'text/html', 'attachment'],
    [
      'logo.png',
      '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>',
      'image/svg+xml',
      'attachment',
    ],
  ])('takes the type of %s from its bytes', async (name, content, mimeType, disposition) => {
    const document = await api.upload(owner, fileOf(name, content))
    const { headers } = await api.fetch(document.fileUrl)
    expect([
      document.mimeType,
      headers.get('content-disposition').split(';')[0],
      headers.get('x-content-type-options'),
    ]).toEqual([mimeType, disposition, 'nosniff'])
  })

  it('answers ranges, HEAD and conditional requests', async () => {
    const bytes = Buffer.concat([PNG, randomBytes(5 * 2 ** 20)])
    const { fileUrl } = await api.upload(owner, fileOf('big.bin', bytes))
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
})
