import { CsvError, parse } from 'csv-parse/sync'
import iconv from 'iconv-lite'
import { LIMITS } from '#shared/limits'
import { accept, refuse, type Reading } from '#shared/messages/problem'
import { SEPARATORS } from '#shared/choices'
import type { Separator } from '#shared/schemas/imports'
import { tidyText, unguardText, type Cell } from '../cells'
import { countKnownHeaders } from '../headers/read-header'
import type { Sheet, SheetChoices } from '../sheet'
import { detectEncoding } from './detect-encoding'

const SAMPLE_ROWS = 60
const ERROR_VALUE =
  /^#(N\/A|NV|REF!|BEZUG!|VALUE!|VALEUR!|WERT!|DIV\/0!|NAME\?|NOM\?|NUM!|NOMBRE!|ZAHL!|NULL?!|SPILL!|#{3,})$/

export function readCsv(bytes: Buffer, choices: SheetChoices): Reading<Sheet> {
  const { encoding, doubt } = choices.encoding
    ? { encoding: choices.encoding, doubt: undefined }
    : detectEncoding(bytes)
  // DOS programs end a file with Ctrl-Z.
  const whole = iconv
    .decode(bytes, encoding)
    .replace(/^\ufeff/, '')
    .replace(/\p{Cc}$/u, '')
  if (!choices.encoding && whole.slice(0, 1000).split('\0').length > 3) return refuse('unreadableSheet')

  const [declaration = '', declared] = /^"?sep=(.)"?[;,\t]*(?:\r\n|\r|\n)/i.exec(whole) ?? []
  const text = whole.slice(declaration.length)
  const separator =
    choices.separator ?? SEPARATORS.find((known) => known === declared) ?? detectSeparator(text)
  try {
    // Excel writes empty rows far past the data, so the limit on rows is checked after they are dropped.
    const rows = split(text, separator, 6 * LIMITS.sheetRows).map((row) => row.map(toCell))
    if (rows.length === 6 * LIMITS.sheetRows) return refuse('tooManyRows', { limit: LIMITS.sheetRows })
    return accept({
      format: 'csv',
      encoding,
      encodingDoubt: doubt,
      separator,
      sheet: null,
      sheets: [],
      otherTables: [],
      rows,
      widths: rows.slice(0, 1000).map(({ length }) => length),
      banners: [],
    })
  } catch (error) {
    if (error instanceof CsvError) return refuse('unclosedQuote', { row: Number(error.records) + 1 })
    throw error
  }
}

function split(text: string, delimiter: Separator, rows: number): string[][] {
  const options = {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_quotes: true,
    relax_column_count: true,
    to: rows,
  }
  try {
    // Trimming lets a quoted cell be padded, but then refuses any other text after its closing quote.
    return parse(text, { ...options, trim: /" | "/.test(text) && delimiter !== '\t' })
  } catch {
    return parse(text, options)
  }
}

function toCell(raw: string): Cell {
  const text = tidyText(raw)
  return ERROR_VALUE.test(text) ? { kind: 'error', value: text, text } : unguardText(text)
}

/** The separator that gives the most known headers, then the most rows as wide as the header, then the most columns. */
function detectSeparator(text: string): Separator {
  const scored = SEPARATORS.map((separator) => ({ separator, score: scoreOf(sampleOf(text, separator)) }))
  return scored.reduce((best, candidate) => (candidate.score > best.score ? candidate : best)).separator
}

function sampleOf(text: string, separator: Separator): string[][] {
  try {
    return split(text, separator, SAMPLE_ROWS).filter((row) => row.some(Boolean))
  } catch {
    return text.split(/[\r\n]+/, SAMPLE_ROWS).map((line) => line.split(separator))
  }
}

function scoreOf(rows: string[][]): number {
  const scores = rows.slice(0, 20).map((header, index) => {
    const body = rows.slice(index + 1)
    const share = (fits: (width: number) => boolean): number =>
      body.filter((row) => fits(row.length)).length / (rows.length || 1)
    const regularity = header.length > 1 ? share((width) => width === header.length) + 0.1 : 0
    return (
      10 * countKnownHeaders(header) +
      3 * (regularity - share((width) => width > header.length)) +
      header.length / 1000
    )
  })
  return Math.max(-Infinity, ...scores)
}
