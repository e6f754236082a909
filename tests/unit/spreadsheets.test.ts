import * as fc from 'fast-check'
import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { Decimal } from '#shared/numbers/decimal'
import { textOf } from '#server/features/exchange/spreadsheets/cells'
import { orderOf, readDate } from '#server/features/exchange/spreadsheets/dates'
import { readSheet } from '#server/features/exchange/spreadsheets/isolated/read-sheet'
import { writeWorkbook } from '#server/features/exchange/spreadsheets/isolated/write-workbook'
import { markOf, readAmount } from '#server/features/exchange/spreadsheets/numbers'
import { writeTable } from '#server/features/exchange/spreadsheets/write-table'

const decimals = fc
  .tuple(fc.integer({ min: -2e9, max: 2e9 }), fc.integer({ min: 0, max: 9 }))
  .map(([digits, places]) => new Decimal(digits).div(10 ** places).toFixed())
const cellsOf = async (bytes) => (await readSheet(Buffer.from(bytes), {})).value.rows
const csvOf = async (rows, dialect) =>
  (await Array.fromAsync(writeTable('x', [rows], { format: 'csv', dialect }).content)).join('')

describe('numbers', () => {
  it.each([
    ['1 234,56 €', '1234.56'],
    ['$1,234.50', '1234.5'],
    ['CHF 1’200.–', '1200'],
    ['(12.5)', '-12.5'],
    ['12,5-', '-12.5'],
    ['-€3', '-3'],
    ['MX$12', '12'],
    ['CN¥8', '8'],
    ['1.234.567', '1234567'],
    ['0,125', '0.125'],
    ['12,50 € HT', '12.5'],
    ['1,5E-3', '0.0015'],
    ['007', '7'],
  ])('reads %s as %s with no other evidence', (text, number) => {
    expect(readAmount(text, undefined).value).toEqual({ number, unit: '' })
  })

  it.each(['6,000', '1.234', '1,2,3', '12 34', 'n/a', '1-2', '5.5.5', '.', '10/12'])(
    'never guesses a plain number for %s',
    (text) => {
      const reading = readAmount(text, undefined)
      expect(reading.ok && reading.value.unit === '').toBe(false)
    },
  )

  it('reads any number as a locale writes it, or asks, and never misreads', async () => {
    const locales = fc.constantFrom(
      ['en-US', 'point'],
      ['fr-FR', 'comma'],
      ['de-DE', 'comma'],
      ['de-CH', 'point'],
    )
    await fc.assert(
      fc.property(
        decimals,
        locales,
        fc.constantFrom('decimal', 'currency'),
        (value, [locale, mark], style) => {
          const text = new Intl.NumberFormat(locale, {
            style,
            currency: 'EUR',
            maximumFractionDigits: 9,
          }).format(value)
          expect(readAmount(text, mark).value).toEqual({ number: value, unit: '' })
          expect([mark, 'either', undefined]).toContain(markOf(text))
          expect(readAmount(text, undefined).value?.number).toBe(
            markOf(text) === 'either' ? undefined : value,
          )
        },
      ),
    )
  })
})

describe('dates', () => {
  it.each([
    '2026-03-01',
    '2026/3/1',
    '2026-03-01 16:25:04.594',
    '2026-03-01T23:30:00Z',
    '20260301',
    '46082',
    '1er mars 2026',
    '1. März 2026',
    'Mar 1st, 2026',
    '01-Mar-26',
    'dimanche 1 mars 2026',
  ])('reads %s as 1 March 2026', (text) => {
    expect(readDate(text, undefined).value).toBe('2026-03-01')
  })

  it.each(['03/04/2026', '2026-02-30', '31/04/2026', '1 jui 2026', 'mars 2026', '2026', '13/13/13'])(
    'refuses %s',
    (text) => {
      expect(readDate(text, undefined).ok).toBe(false)
    },
  )

  it('reads any date as a locale writes it, or asks, and never misreads', async () => {
    const dates = fc.date({ min: new Date('1960-01-01'), max: new Date('2059-12-31'), noInvalidDate: true })
    const locales = fc.constantFrom(['en-US', 'mdy'], ['en-GB', 'dmy'], ['fr-FR', 'dmy'], ['de-DE', 'dmy'])
    await fc.assert(
      fc.property(
        dates,
        locales,
        fc.constantFrom('short', 'medium', 'long', 'full'),
        (date, [locale, order], dateStyle) => {
          const [text, iso] = [
            date.toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' }),
            date.toISOString().slice(0, 10),
          ]
          expect(readDate(text, order).value).toBe(iso)
          expect(readDate(text, undefined).value).toBe(orderOf(text) === 'either' ? undefined : iso)
        },
      ),
    )
  })
})

describe('CSV', () => {
  const rows = [
    ['Désignation', 'Référence'],
    ['Écrou à œil', 'A'],
    ['Mâchoire 90°', 'B'],
  ]

  it.each(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252', 'cp850', 'macintosh'])(
    'detects %s, with any separator and line end',
    async (encoding) => {
      const fitting = rows.map((row) =>
        row.map((cell) => (encoding === 'cp850' ? cell.replace('œ', 'oe') : cell)),
      )
      for (const [separator, lineEnd, addBOM] of [
        [';', '\r\n', true],
        [',', '\n', false],
        ['\t', '\r', false],
      ]) {
        expect(
          await cellsOf(
            iconv.encode(fitting.map((row) => row.join(separator)).join(lineEnd), encoding, { addBOM }),
          ),
        ).toEqual(fitting)
      }
    },
  )

  it.each([
    ['Name;Price\nRaccord 1/2" mâle;1,5', ['Raccord 1/2" mâle', '1,5']],
    ['sep=|\nName|Note\na;b|c,d', ['a;b', 'c,d']],
    ['Name,Note\n"two\nlines","say ""hi"""', ['two\nlines', 'say "hi"']],
    ['Name ; Note\n  padded\u00a0 ; "a;b" ', ['padded', 'a;b']],
    ['Name\nÉcrou, inox', ['Écrou, inox']],
    ['Name,Reference\nA,="00125"', ['A', '00125']],
  ])('reads %j', async (text, cells) => {
    expect((await cellsOf(text))[1]).toEqual(cells)
  })

  it.each([
    ['windows-1252', ['Pièce']],
    ['windows-1252', ['Tube Ø20', 'Coude 90°']],
    ['windows-1252', ['Válvula de retención', 'Piñón', 'Conexão']],
    ['windows-1252', ['Dichtung für Gehäuse', 'SCHLIEßRING', 'Ölfilter']],
    ['windows-1250', ['Łańcuch napędowy', 'Śruba dociskowa', 'Tuleja ślizgowa']],
    ['windows-1250', ['Kuličkové ložisko', 'Těsnění hřídele', 'Klínový řemen']],
    ['iso-8859-2', ['Łańcuch napędowy', 'Śruba dociskowa', 'Tuleja ślizgowa', 'Wąż']],
    ['cp852', ['Łańcuch napędowy', 'Śruba dociskowa', 'Tuleja ślizgowa']],
    ['windows-1251', ['Втулка бронзовая', 'Цепь приводная']],
    ['windows-1251', ['ВТУЛКА БРОНЗОВАЯ', 'ЦЕПЬ ПРИВОДНАЯ', 'САЛЬНИК']],
    ['cp866', ['Втулка бронзовая', 'Цепь приводная']],
    ['koi8-r', ['Втулка бронзовая', 'Цепь приводная']],
    ['windows-1253', ['Ρουλεμάν άξονα', 'Ιμάντας κίνησης', 'Φίλτρο λαδιού']],
    ['windows-1254', ['Yağ keçesi', 'Dişli kayışı', 'Bağlantı parçası']],
    ['windows-1256', ['فلتر الزيت', 'سير المروحة', 'مضخة الماء']],
    ['windows-874', ['สายพานลำเลียง', 'ลูกปืนมอเตอร์', 'กรองน้ำมัน']],
    ['gbk', ['深沟球轴承', '同步带', '空气滤芯', '接近开关']],
    ['big5', ['深溝球軸承', '同步帶', '空氣濾芯', '接近開關']],
    ['shift_jis', ['ボールベアリング', '歯付ベルト', '近接スイッチ']],
    ['cp949', ['볼 베어링', '타이밍 벨트', '근접 센서', '공기 필터']],
  ])('detects %s from %j, with no question', async (encoding, names) => {
    const bytes = iconv.encode(['Name;Stock', ...names.map((name) => `${name};4`)].join('\r\n'), encoding)
    const { rows, encodingDoubt } = (await readSheet(bytes, {})).value
    expect([rows.slice(1).map(([name]) => name), encodingDoubt]).toEqual([names, undefined])
  })

  it('reads a web page by its charset, with its entities', async () => {
    const page =
      '<html><meta charset="windows-1250"><table><tr><td>Śruba &lt;M8&gt;</td><td>&eacute;&#233; &amp;lt;</td></tr></table>'
    expect(await cellsOf(iconv.encode(page, 'windows-1250'))).toEqual([['Śruba <M8>', 'éé &lt;']])
  })

  it('names the row of a quote that never closes', async () => {
    expect((await readSheet(Buffer.from('Name,Note\na,b\n"c,d\ne,f'), {})).problem).toEqual({
      key: 'unclosedQuote',
      params: { row: 3 },
    })
  })
})

describe('the round trip', () => {
  const awkward = fc.oneof(
    fc.string({ unit: fc.constantFrom(...'=+-@\'"\n;,|. 01eé图_x/:'), minLength: 1 }),
    fc.constantFrom('00125', '=1+1', '@x', '1/2', '_x0041_', '="a"'),
  )
  const table = fc.array(fc.tuple(awkward.map((text) => text.trim()).filter(Boolean), decimals), {
    minLength: 1,
    maxLength: 6,
  })
  const written = (rows) => [
    ['Name', 'Price'],
    ...rows.map(([text, value]) => [text, { kind: 'number', value, text: value }]),
  ]

  it('gives back any text and number through CSV, with no cell that starts a formula', () =>
    fc.assert(
      fc.asyncProperty(table, fc.constantFrom('semicolon', 'comma'), async (rows, dialect) => {
        const csv = await csvOf(written(rows), dialect)
        const read = (await cellsOf(csv)).slice(1)
        expect(read.map(([text, number]) => [text, readAmount(number, undefined).value?.number])).toEqual(
          rows,
        )
        expect(csv).not.toMatch(/\r\n"?[=+\-@]/)
      }),
    ))

  it('gives back any text and number through XLSX', () =>
    fc.assert(
      fc.asyncProperty(table, async (rows) => {
        const read = (await cellsOf(await writeWorkbook(Buffer.alloc(0), written(rows)))).slice(1)
        expect(read.map((cells) => cells.map(textOf))).toEqual(rows)
      }),
      { numRuns: 60 },
    ))
})
