import * as fc from 'fast-check'
import { PDFDocument } from 'pdf-lib'
import sharp from 'sharp'
import { describe, expect, it, vi } from 'vitest'
import { fileOf, imageOf, pdfOf, wavOf } from '../support/files'
import { openPlant } from '../support/plant'
import '../support/seed'

const { api, server } = await openPlant()
const owner = { pieceId: (await api.item('piece')).id }
const inDocuments = (q, query = '') => api.names(`documents?q=${encodeURIComponent(q)}&${query}`)
const inEverything = (q) => api.names(`search?q=${encodeURIComponent(q)}&perGroup=6`)

async function indexed(name, bytes) {
  const { id } = await api.upload(owner, fileOf(name, bytes))
  await vi.waitUntil(async () => (await api.get(`documents/${id}`)).textStatus !== 'pending', {
    timeout: 120_000,
    interval: 200,
  })
  return api.get(`documents/${id}`)
}

async function filledForm() {
  const pdf = await PDFDocument.create()
  const [page, form] = [pdf.addPage(), pdf.getForm()]
  const [serial, state] = [form.createTextField('serial'), form.createDropdown('state')]
  serial.setText('Serial QX-7781')
  state.setOptions(['Overhauled', 'Scrapped'])
  state.select('Overhauled')
  for (const [index, field] of [serial, state].entries()) field.addToPage(page, { y: 100 * index })
  return pdf.save()
}

const mailOf = (body) =>
  [
    'From: sales@supplier.test',
    'Subject: Offer',
    'MIME-Version: 1.0',
    'Content-Type: text/plain; charset=utf-8',
    'Content-Transfer-Encoding: base64',
    '',
    Buffer.from(body).toString('base64'),
  ].join('\r\n')

describe('the text of documents', async () => {
  await Promise.all([
    indexed('units.txt', 'Flow 40 m³/h, mesh 25 µm ±0.25. 更换轴承时 Kugellager Подшипник, one battery'),
    indexed('breaks.pdf', await pdfOf('Daily lubri-\ncation with kit KX-4471-\nB')),
    indexed('soft.txt', 'hydro\u00ad\npneumatic 润滑\n油'),
    indexed('form.pdf', await filledForm()),
    indexed('offer.eml', mailOf('Délai pour le réducteur')),
    indexed('late.pdf', Buffer.concat([Buffer.from('\r\n'), await pdfOf('Torque chart')])),
    indexed('log.txt', `${'idle '.repeat(10_000)}overheat 6305-ZZ`),
  ])

  it.each([
    ...[
      '40 m³/h',
      '40 m3/h',
      '25 µm',
      '25 μm',
      '25 um',
      '±0.25',
      '轴承',
      'lager',
      'подшипник',
      'batteries',
    ].map((q) => [q, 'units.txt']),
    ...['lubrication', 'KX-4471-B', 'kx4471b', 'kits'].map((q) => [q, 'breaks.pdf']),
    ...['hydropneumatic', '润滑油'].map((q) => [q, 'soft.txt']),
    ...['QX-7781', 'overhauled'].map((q) => [q, 'form.pdf']),
    ['delai reducteur', 'offer.eml'],
    ['torque chart', 'late.pdf'],
    ['6305zz overheats', 'log.txt'],
  ])('is found by "%s"', async (q, name) => {
    const [document] = (await api.get(`documents?q=${encodeURIComponent(q)}`)).items
    expect([document?.filename, await inEverything(q)]).toEqual([name, [document.name]])
  })

  it.each(['scrapped', 'KX-4471-C', '41 m³/h', "o'ring\\", '& | !', ':*'])(
    'is not found by "%s"',
    async (q) => {
      expect(await inDocuments(q)).toEqual([])
    },
  )

  it('gives the excerpt of a long page', async () => {
    const [{ match }] = (await api.get('documents?q=overheat')).items
    expect(match.snippet).toMatch(/^…idle.* overheat 6305-ZZ$/)
  })

  it('holds, for the index, every part of every word', async () => {
    const word = fc.string({ unit: fc.constantFrom(..."abcé轴19-/.'\\&"), minLength: 3, maxLength: 40 })
    const cases = [
      ...(await fc.sample(fc.tuple(fc.array(word, { minLength: 1, maxLength: 4 }), fc.nat(), fc.nat()))),
    ].flatMap(([words, from, length]) => {
      const part = words[0].slice(from % words[0].length).slice(0, 3 + (length % 30))
      return /^\p{L}.+\p{L}$/u.test(part) ? { page: words.join(' '), part } : []
    })
    const missed = await server.query(
      `select * from json_to_recordset($1::text::json) as given (page text, part text)
      where not word_fragments(searchable_page(page)) @@ fragment_query(part, false)
        or word_fragments(searchable_page(page)) @@ fragment_query(part || 'z', false)`,
      [JSON.stringify(cases)],
    )
    expect([cases.length > 20, missed]).toEqual([true, []])
  })
})

it('ranks a name first, then the text that says most of the words, and opens its best page', async () => {
  await indexed('A once.txt', 'The coupling is grey, and its alignment is not our concern.')
  await indexed(
    'B often.txt',
    'Contents: coupling, alignment\fCoupling alignment: check the coupling, then its alignment.',
  )
  await indexed('C coupling alignment.txt', 'See elsewhere.')
  const ranked = ['C coupling alignment', 'B often', 'A once']
  const bare = (names) => names.map((name) => name.replace('.txt', ''))
  expect([
    bare(await inDocuments('coupling alignment')),
    bare(await inEverything('coupling alignment')),
  ]).toEqual([ranked, ranked])
  expect(bare(await inDocuments('coupling alignment', 'sort=name'))).toEqual(ranked.toReversed())
  expect((await api.get('documents?q=coupling alignment&itemsPerPage=1&page=2')).items[0].match.page).toBe(2)
})

it('reads again what an older version read, and keeps the old text of a file that it cannot read', async () => {
  const [mail, broken] = [
    await indexed('old.eml', mailOf('Turbidity')),
    await indexed('old.pdf', '%PDF-1.4 broken'),
  ]
  for (const { sha256 } of [mail, broken]) {
    await server.query('delete from document_pages where sha256 = $1', [sha256])
    await server.query(`insert into document_pages values ($1, 1, 'formerly')`, [sha256])
    await server.query('update renditions set reader_version = 1 where sha256 = $1', [sha256])
  }
  await server.query(`insert into pgboss.job (name, data) values ('upkeep', '{}')`)
  await expect
    .poll(() => server.query('select from renditions where reader_version = 1'), { timeout: 120_000 })
    .toEqual([])
  expect([await inDocuments('turbidity'), await inDocuments('formerly')]).toEqual([
    [mail.name],
    [broken.name],
  ])
})

describe('other files', () => {
  it('takes a PDF with a line before its header for a PDF, and a note about PDFs for a note', async () => {
    const late = await api.upload(
      owner,
      fileOf('scan', Buffer.concat([Buffer.from('\r\n'), await pdfOf('Scan')])),
    )
    const note = await api.upload(owner, fileOf('note', 'A PDF starts with %PDF-1.4'))
    expect([late.mimeType, (await api.fetch(late.thumbnailUrl)).status, note.mimeType]).toEqual([
      'application/pdf',
      200,
      'text/plain',
    ])
  })

  it('shows every page of a TIFF', async () => {
    const pages = await Promise.all(['red', 'blue'].map((colour) => imageOf(60, 80, colour).png().toBuffer()))
    const tiffs = [sharp(pages, { join: { animated: true } }), sharp(pages[0])].map((image) =>
      image.tiff().toBuffer(),
    )
    const urls = []
    for (const tiff of tiffs) {
      const { id, previewUrl } = await api.upload(owner, fileOf('scan.tif', await tiff))
      await api.bytes(previewUrl)
      urls.push((await api.get(`documents/${id}`)).pagesUrl)
    }
    expect([(await PDFDocument.load(await api.bytes(urls[0]))).getPageCount(), urls[1]]).toEqual([2, null])
  })

  it.each([
    ['noise.wav', wavOf(1), 'audio/wav'],
    [
      'noise.m4a',
      Buffer.from('\0\0\0\x1cftypM4A \0\0\0\0M4A mp42isom\0\0\0\x08free', 'latin1'),
      'audio/x-m4a',
    ],
  ])('lets the browser play %s', async (name, bytes, type) => {
    const { headers } = await api.fetch((await api.upload(owner, fileOf(name, bytes))).fileUrl)
    expect([headers.get('content-type'), headers.get('content-disposition')]).toEqual([
      type,
      expect.stringMatching(/^inline/),
    ])
  })
})
