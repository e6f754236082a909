import { createHash } from 'node:crypto'
import { parse as parseDisposition } from 'content-disposition'
import { strFromU8, unzipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { Client, formOf } from '../support/client'
import { fileOf, pdfOf, PNG } from '../support/files'
import { openPlant } from '../support/plant'

const { server, api } = await openPlant()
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

  it.each([
    ['setup.exe', 'text'],
    ['RUN.BAT. ', 'text'],
    ['manual.pdf', Buffer.from('MZ\x90\0\x03\0\0\0', 'latin1')],
    ['notes.txt', '#!/bin/sh\nrm x'],
  ])('refuses the program %s', async (name, content) => {
    expect(
      (await api.refused('POST', 'documents', formOf(owner, { file: fileOf(name, content) }))).statusCode,
    ).toBe(415)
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
    ['MZ.txt', 'MZ-100 is a motor', 'text/plain', 'inline'],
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

  it('compresses text for a client that accepts it, but never a range', async () => {
    const text = 'a line of text\n'.repeat(1000)
    const { fileUrl } = await api.upload(owner, fileOf('log.txt', text))
    const ask = async (headers) => {
      const response = await api.fetch(fileUrl, { headers })
      return [response.headers.get('content-encoding'), await response.text()]
    }
    expect(await ask({ 'accept-encoding': 'gzip' })).toEqual(['gzip', text])
    expect(await ask({ 'accept-encoding': 'gzip;q=0' })).toEqual([null, text])
    expect(await ask({ 'accept-encoding': 'gzip', range: 'bytes=0-5' })).toEqual([null, 'a line'])
  })
})

describe('arranging', () => {
  it('reorders the documents of one record only', async () => {
    const pieceId = (await api.item('piece')).id
    const ids = []
    for (const name of ['a', 'b', 'c']) ids.push((await api.upload({ pieceId }, fileOf(name, name))).id)
    await api.post('documents/reorder', { ids: ids.toReversed() })
    expect(await api.names(`documents?pieceId=${pieceId}`)).toEqual(['c', 'b', 'a'])
    const foreign = await api.upload(owner, fileOf('d', 'd'))
    expect((await api.send('POST', 'documents/reorder', { ids: [ids[0], foreign.id] })).status).toBe(400)
  })

  it('keeps one cover, which is an image', async () => {
    const piece = await api.item('piece')
    const upload = (name, content) => api.upload({ pieceId: piece.id }, fileOf(name, content))
    const [first, second, text] = [
      await upload('1.png', PNG),
      await upload('2.png', PNG),
      await upload('a.txt', 'a'),
    ]
    for (const { id } of [first, second]) await api.patch(`documents/${id}`, { isCover: true })
    expect((await api.send('PATCH', `documents/${text.id}`, { isCover: true })).status).toBe(400)
    expect((await api.get(`pieces/${piece.id}`)).cover).toEqual({
      id: second.id,
      thumbnailUrl: second.thumbnailUrl,
    })
  })

  it('keeps older revisions downloadable', async () => {
    const { id } = await api.upload(owner, fileOf('v1.txt', 'one'))
    const revised = await api.post(`documents/${id}/revisions`, formOf({ file: fileOf('v2.txt', 'two') }))
    const [older] = (await api.get(`documents/${id}/revisions`)).items
    expect([revised.id, revised.revision, older.filename]).toEqual([id, 2, 'v1.txt'])
    expect([String(await api.bytes(revised.fileUrl)), String(await api.bytes(older.downloadUrl))]).toEqual([
      'two',
      'one',
    ])
  })

  it('zips a machine along its tree, under safe and distinct names', async () => {
    const machine = await api.machine({ name: 'Line 1/2' })
    const seal = await api.item('piece', { name: '../Seal' })
    const pump = await api.link(machine, await api.item('composant', { name: 'Pompe à eau' }))
    for (const parentLinkId of [pump.id, null]) await api.link(machine, seal, { parentLinkId })
    await api.upload({ machineId: machine.id }, fileOf('plan.txt', 'own'))
    for (const content of ['one', 'two']) await api.upload({ pieceId: seal.id }, fileOf('sheet.txt', content))

    const files = Object.entries(unzipSync(await api.bytes(`machines/${machine.id}/archive`)))
    expect(Object.fromEntries(files.map(([path, bytes]) => [path, strFromU8(bytes)]))).toEqual({
      'Line 1_2/plan.txt': 'own',
      'Line 1_2/Pompe à eau/_Seal/sheet.txt': 'one',
      'Line 1_2/Pompe à eau/_Seal/sheet (2).txt': 'two',
    })
    expect((await api.get(`documents?installedIn=${machine.id}`)).totalItems).toBe(2)
    expect((await api.get(`documents?onSite=${machine.siteId}`)).totalItems).toBe(3)
  })
})
