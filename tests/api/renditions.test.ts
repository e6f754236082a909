import sharp from 'sharp'
import { describe, expect, it } from 'vitest'
import { docxOf, fileOf, imageOf, lockedPdf, pdfOf } from '../support/files'
import { openPlant } from '../support/plant'

const { api } = await openPlant()
const owner = { pieceId: (await api.item('piece')).id }
const search = async (q) => (await api.get(`documents?q=${encodeURIComponent(q)}`)).items

async function indexed(name, bytes) {
  const { id } = await api.upload(owner, fileOf(name, bytes))
  await expect
    .poll(async () => (await api.get(`documents/${id}`)).textStatus, { timeout: 120_000 })
    .not.toBe('pending')
  return api.get(`documents/${id}`)
}

describe('pictures', () => {
  it('turns a photo upright, drops its GPS position, and leaves the original alone', async () => {
    const gps = { IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '48/1 51/1 0/1' } }
    const photo = await imageOf(800, 400).withExif(gps).withMetadata({ orientation: 6 }).jpeg().toBuffer()
    const document = await api.upload(owner, fileOf('photo.jpg', photo))

    for (const [url, size] of [
      [document.thumbnailUrl, [160, 320]],
      [document.previewUrl, [400, 800]],
    ]) {
      const { width, height, exif } = await sharp(await api.bytes(url)).metadata()
      expect([[width, height], exif]).toEqual([size, undefined])
    }
    expect(await api.bytes(document.fileUrl)).toEqual(photo)
  })

  it('draws the first page of a PDF, text included', async () => {
    const { thumbnailUrl } = await api.upload(owner, fileOf('a.pdf', await pdfOf('Visible ink')))
    const { channels } = await sharp(await api.bytes(thumbnailUrl)).stats()
    expect([channels[0].min < 128, channels[0].mean > 240]).toEqual([true, true])
  })

  it('keeps an image of too many pixels, with no thumbnail', async () => {
    const bomb = await imageOf(12_000, 12_000).png({ compressionLevel: 1 }).toBuffer()
    const { id, thumbnailUrl, fileUrl } = await api.upload(owner, fileOf('bomb.png', bomb))
    expect((await api.fetch(thumbnailUrl)).status).toBe(404)
    expect([(await api.get(`documents/${id}`)).thumbnailUrl, (await api.bytes(fileUrl)).length]).toEqual([
      null,
      bomb.length,
    ])
  })
})

describe('text', () => {
  it('finds the page of a phrase or a part number, with a snippet', async () => {
    const { id } = await indexed(
      'notice.pdf',
      await pdfOf('Une scie et une sauteuse', 'Découper à la scie sauteuse', 'Roulement 6204-2RS'),
    )
    expect(await search('Scie Sauteuse')).toMatchObject([
      { id, match: { page: 2, snippet: 'Découper à la scie sauteuse' } },
    ])
    expect(await search('62042rs')).toMatchObject([
      { id, match: { page: 3, snippet: expect.stringContaining('6204-2RS') } },
    ])
    expect(await search('decouper roulement')).toEqual([])
  })

  it.each([
    ['a.docx', docxOf('Cover', 'Graissage du réducteur'), 'reducteur graissage', 2],
    ['ansi.txt', Buffer.from('Clapet défectueux', 'latin1'), 'défectueux', 1],
    ['wide.txt', Buffer.from('\ufeffFirst\fVérin rapide', 'utf16le'), 'verin', 2],
  ])('reads %s', async (name, bytes, q, page) => {
    await indexed(name, bytes)
    expect(await search(q)).toMatchObject([{ name, match: { page } }])
  })

  it.each([
    ['encrypted', lockedPdf],
    ['no_text', () => pdfOf('')],
    ['damaged', () => Buffer.from('%PDF-1.7\nnot a PDF after all')],
  ])('stores a PDF that is %s, and says so', async (textStatus, make) => {
    const bytes = await make()
    const document = await indexed('odd.pdf', bytes)
    expect([document.textStatus, await api.bytes(document.downloadUrl)]).toEqual([textStatus, bytes])
  })
})
