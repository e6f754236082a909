import { read, set_cptable, SSF, type CellObject, type WorkBook, type WorkSheet } from '@e965/xlsx'
import * as codePages from '@e965/xlsx/dist/cpexcel.full.mjs'
import { unzipSync } from 'fflate'
import { LIMITS, MEBIBYTE } from '#shared/limits'
import { accept, refuse, type Reading } from '#shared/messages/problem'
import { Decimal } from '#shared/numbers/decimal'
import { textOf, tidyText, type Cell } from '../cells'
import { dateOfSerial } from '../dates'
import { countKnownHeaders } from '../known-headers'
import type { Sheet, SheetChoices } from '../sheet'

const DAYS_FROM_1900_TO_1904 = 1462
const LAST_SERIAL = 2_958_465

export function readWorkbook(bytes: Buffer, choices: SheetChoices, isZip: boolean): Reading<Sheet> {
  if (isZip && unpackedSize(bytes) > LIMITS.sheetUnpackedBytes)
    return refuse('sheetUnpacksTooLarge', { limit: LIMITS.sheetUnpackedBytes / MEBIBYTE })
  set_cptable(codePages)
  let workbook: WorkBook
  try {
    // `raw` keeps the cells of an HTML table as text, where the library would guess their numbers and dates.
    workbook = read(bytes, {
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
  const name = choices.sheet ?? likeliestSheet(workbook)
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
    rows,
    banners: spreadMerges(sheet, rows),
  })
}

function unpackedSize(bytes: Buffer): number {
  let total = 0
  unzipSync(bytes, { filter: ({ originalSize }) => (total += originalSize) < 0 })
  return total
}

/** The first visible sheet with a header that we know, or else with anything. A cover sheet often comes first. */
function likeliestSheet(workbook: WorkBook): string | undefined {
  const candidates = workbook.SheetNames.flatMap((name, index) => {
    const sheet = workbook.Sheets[name]
    const rows = sheet && !workbook.Workbook?.Sheets?.[index]?.Hidden ? rowsOf(sheet, 0, 30) : []
    return rows.some((row) => row.some(Boolean))
      ? { name, known: Math.max(...rows.map((row) => countKnownHeaders(row.map(textOf)))) }
      : []
  })
  return (
    candidates.find(({ known }) => known > 1) ??
    candidates.find(({ known }) => known > 0) ??
    candidates[0]
  )?.name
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

  if (SSF.is_date(format) && value >= 1 && value <= LAST_SERIAL - dayOffset) {
    const date = dateOfSerial(value + dayOffset)
    return { kind: 'date', value: date, text: date }
  }
  // A spreadsheet holds 15 digits. The rest is noise, as in 0.30000000000000004.
  const exact = new Decimal(Number.isSafeInteger(value) ? value : value.toPrecision(15)).toFixed()
  const isPadded = /^0[0 .\\-]*0$|%/.test(String(format))
  return { kind: 'number', value: exact, text: isPadded ? SSF.format(format, value) : exact }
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
