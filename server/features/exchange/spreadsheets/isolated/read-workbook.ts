import { read, set_cptable, SSF, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx'
import * as codePages from '@e965/xlsx/dist/cpexcel.full.mjs'
import { unzipSync } from 'fflate'
import { LIMITS, MEBIBYTE } from '#shared/limits'
import { accept, refuse, type Reading } from '#shared/messages/problem'
import { Decimal } from '#shared/numbers/decimal'
import { tidyText, type Cell } from '../cells'
import { dateOfSerial, timeOfSerial } from '../dates'
import { HEADER_SEARCH_ROWS } from '../headers/find-header-row'
import { currencyOf } from '../numbers'
import type { Sheet, SheetChoices } from '../sheet'
import { rankSheets, type SheetOutline } from './choose-sheet'
import { decodeHtml } from './decode-html'

const DAYS_FROM_1900_TO_1904 = 1462
/** A time with no date in its format and a value below this is a duration: its day would be before 1928. */
const FIRST_REAL_DAY = 10_000
const LAST_SERIAL = 2_958_465

export type Container = 'zip' | 'html' | 'other'

export function readWorkbook(bytes: Buffer, choices: SheetChoices, container: Container): Reading<Sheet> {
  if (container === 'zip' && unpackedSize(bytes) > LIMITS.sheetUnpackedBytes)
    return refuse('sheetUnpacksTooLarge', { limit: LIMITS.sheetUnpackedBytes / MEBIBYTE })
  set_cptable(codePages)
  let workbook: WorkBook
  try {
    // `raw` keeps the cells of an HTML table as text, where the library would guess their numbers and dates.
    workbook = read(container === 'html' ? decodeHtml(bytes, choices.encoding) : bytes, {
      type: container === 'html' ? 'string' : 'buffer',
      dense: true,
      cellNF: true,
      cellText: false,
      cellHTML: false,
      sheetStubs: true,
      raw: true,
    })
  } catch (error) {
    return refuse(/password/i.test(String(error)) ? 'lockedSheet' : 'unreadableSheet')
  }

  const sheets = workbook.SheetNames
  const dayOffset = workbook.Workbook?.WBProps?.date1904 ? DAYS_FROM_1900_TO_1904 : 0
  const ranked = rankSheets(outlinesOf(workbook), choices.kind)
  const name = choices.sheet ?? ranked[0]?.name
  const sheet = name !== undefined && sheets.includes(name) ? workbook.Sheets[name] : undefined
  if (!sheet)
    return choices.sheet
      ? refuse('noSuchSheet', { name: choices.sheet, choices: sheets.join(', ') })
      : refuse('emptySheet')

  const rows = rowsOf(sheet, dayOffset)
  return accept({
    format: 'workbook',
    encoding: null,
    separator: null,
    sheet: name ?? null,
    sheets,
    otherTables: ranked.flatMap((other) => (other.name !== name && other.height > 2 ? other.name : [])),
    rows,
    banners: spreadMerges(sheet, rows),
  })
}

function unpackedSize(bytes: Buffer): number {
  let total = 0
  unzipSync(bytes, { filter: ({ originalSize }) => (total += originalSize) < 0 })
  return total
}

function outlinesOf(workbook: WorkBook): SheetOutline[] {
  return workbook.SheetNames.flatMap((name, index) => {
    const sheet = workbook.Sheets[name]
    if (!sheet || workbook.Workbook?.Sheets?.[index]?.Hidden) return []
    const data: (CellObject[] | undefined)[] = sheet['!data'] ?? []
    const height = data.filter((row = []) => row.filter((cell) => cell?.v).length > 1).length
    return { name, height, rows: rowsOf(sheet, 0, 2 * HEADER_SEARCH_ROWS) }
  })
}

function rowsOf(sheet: WorkSheet, dayOffset: number, limit?: number): Cell[][] {
  const data: (CellObject[] | undefined)[] = sheet['!data'] ?? []
  return Array.from(data.slice(0, limit), (row = []) => {
    const filled = row.findLastIndex((cell) => cell?.v !== undefined || cell?.f) + 1
    return Array.from(row.slice(0, filled), (cell) => toCell(cell, dayOffset))
  })
}

function toCell(cell: CellObject | undefined, dayOffset: number): Cell {
  if (!cell) return ''
  const { t: type, v: value, z: format = 'General', f: formula } = cell
  if (type === 'e' || (formula && (value === undefined || type === 'z'))) {
    const text = formula ? `=${formula}` : '#N/A'
    return { kind: 'error', value: text, text }
  }
  if (typeof value === 'boolean')
    return { kind: 'boolean', value: String(value), text: String(value).toUpperCase() }
  if (typeof value !== 'number' || type === 'z') return type === 'z' ? '' : tidyText(String(value ?? ''))

  const clock = clockOf(String(format))
  if (clock === 'elapsed' || (clock && value >= 1 && value < FIRST_REAL_DAY)) {
    const hours = new Decimal((value * 24).toPrecision(12)).toDecimalPlaces(4).toFixed()
    return { kind: 'number', value: hours, text: `${hours} h`, unit: 'h' }
  }
  if (clock && value >= 0 && value < 1) return SSF.format('hh:mm', value)
  if (SSF.is_date(format) && value >= 1 && value <= LAST_SERIAL - dayOffset) {
    const date = dateOfSerial(value + dayOffset)
    const time = timeOfSerial(value)
    return { kind: 'date', value: date, text: date, ...(time && { time }) }
  }
  // A spreadsheet holds 15 digits. The rest is noise, as in 0.30000000000000004.
  const exact = new Decimal(Number.isSafeInteger(value) ? value : value.toPrecision(15)).toFixed()
  const isPadded = /^0[0 .\\-]*0$|%/.test(String(format))
  // In a format, `[$€-40C]` shows a euro sign, and `[$-409]` only names a language.
  const currency = format === 'General' ? undefined : currencyOf(String(format).replaceAll('[$', '['))
  return {
    kind: 'number',
    value: exact,
    text: isPadded ? SSF.format(format, value) : exact,
    ...(currency && { currency }),
  }
}

/** `[h]:mm` counts hours past 24. `h:mm` shows a time of day, with no date. */
function clockOf(format: string): 'elapsed' | 'time' | undefined {
  if (/\[(h+|m+|s+)\]/i.test(format)) return 'elapsed'
  return /[hs]/i.test(format) && SSF.is_date(format) && !/[dy]/i.test(format.replace(/\[.*?\]/g, ''))
    ? 'time'
    : undefined
}

/** A cell merged down its column holds for each of its rows. Gives the rows that are one wide cell. */
function spreadMerges(sheet: WorkSheet, rows: Cell[][]): number[] {
  const banners: number[] = []
  for (const { s: start, e: end } of sheet['!merges'] ?? []) {
    const cell = rows[start.r]?.[start.c]
    if (!cell) continue
    const isBanner = end.c > start.c && rows[start.r]?.filter(Boolean).length === 1
    if (isBanner) banners.push(start.r)
    for (const row of isBanner ? [] : rows.slice(start.r + 1, end.r + 1)) {
      while (row.length < start.c) row.push('')
      row[start.c] = cell
    }
  }
  return banners
}
