import type { MessageKey } from '#shared/messages/problem'
import type { ImportOptions } from '#shared/schemas/imports'
import { textOf, type Cell } from '#server/features/spreadsheets/cells'
import {
  countKnownHeaders,
  headerKey,
  meaningOf,
  splitUnit,
} from '#server/features/spreadsheets/known-headers'
import { parseAmount } from '#server/features/spreadsheets/numbers'
import type { Sheet } from '#server/features/spreadsheets/sheet'
import { invalid } from '#server/platform/errors'

const HEADER_SEARCH_ROWS = 30
const TOTAL =
  /^((sous|sub|grand) ?)?(total|totaux|totals|summe|gesamt|gesamtsumme|zwischensumme|somme|sum)\b ?(.*)$/
const TOTAL_QUALIFIER = /^(general|ht|ttc|net|stock|\d.*|)$/
/** The line that a report draws under its header or above its total. */
const RULE = /^[-=_*~`+\s]{3,}$/
const NOTE =
  /^(notes?|nb|n\.b\.|nota|remarques?|source|hinweis|anmerkung)\s*:|^(exported|printed|generated|export[ée]|imprim[ée]|[ée]dit[ée]|erstellt|gedruckt) (on|by|at|le|par|am)\b|^page \d/i

export interface TableRow {
  /** As the spreadsheet numbers it. */
  number: number
  cells: Cell[]
}

export interface Table {
  /** 0 when the sheet has none. */
  headerRow: number
  /** One for each column, blank where the sheet's is. */
  headers: string[]
  /** A row of a CSV with cells beyond this has a separator where it should not. */
  width: number
  rows: TableRow[]
  skipped: (TableRow & { reason: MessageKey })[]
}

/** Finds the header under any titles, and tells the rows of data from totals and notes. */
export function findTable(sheet: Sheet, { headerRow: chosen, keepNotes }: ImportOptions): Table {
  const headerRow = chosen ?? detectHeaderRow(sheet.rows)
  const header = headerAt(sheet.rows, headerRow)
  const body = sheet.rows
    .map((cells, index) => ({ number: index + 1, cells }))
    .filter(({ number, cells }) => number > headerRow && cells.length > 0)
  const widest = body.reduce((width, { cells }) => Math.max(width, cells.length), header.length)
  const headers = Array.from({ length: widest }, (_, index) => header[index] ?? '')
  if (chosen === undefined || chosen === null) assertNotMatrix(headers, body)

  const isRegular = sheet.format === 'workbook' || headerRow === 0
  const table: Table = {
    headerRow,
    headers,
    width: isRegular ? widest : Math.max(header.length, sheet.widths?.[headerRow - 1] ?? 0),
    rows: [],
    skipped: [],
  }
  const banners = new Set(sheet.banners)
  const lastFull = body.findLast(({ cells }) => cells.filter(Boolean).length > 1)?.number ?? Infinity
  let footer = false

  for (const row of body) {
    const filled = row.cells.filter(Boolean)
    const followsGap =
      row.number > lastFull &&
      (sheet.rows[row.number - 2]?.length === 0 || table.skipped.at(-1)?.number === row.number - 1)
    footer ||= followsGap && /^[*#(]|[.:]$|(\S+\s+){4}/.test(textOf(filled[0]))
    const isNote =
      filled.every((cell) => RULE.test(textOf(cell))) ||
      (filled.length === 1 && (footer || banners.has(row.number - 1) || NOTE.test(textOf(filled[0]))))
    const repeatsHeader =
      header.length > 1 && header.every((text, index) => text === textOf(row.cells[index]))
    const reason = repeatsHeader
      ? 'repeatedHeader'
      : isNote
        ? 'noteRow'
        : isTotal(filled, row.number >= lastFull)
          ? 'totalRow'
          : undefined
    if (reason && !keepNotes) table.skipped.push({ ...row, reason })
    else table.rows.push(row)
  }
  return table
}

function isNumeric(cell: Cell): boolean {
  return typeof cell === 'object' ? cell.kind !== 'boolean' : parseAmount(cell)?.unit === ''
}

/** The row with the most known headers or, with none, the first that is about as wide as the widest. */
function detectHeaderRow(rows: Cell[][]): number {
  const start = Math.max(
    0,
    rows.findIndex((row) => row.length > 0),
  )
  const candidates = rows.slice(start, start + HEADER_SEARCH_ROWS)
  const widest = Math.max(...candidates.map((row) => row.filter(Boolean).length))
  const scores = candidates.map((row) => {
    const filled = row.filter(Boolean)
    const isWide = filled.length >= 0.6 * widest
    // A row of data can hold a word that is also a header, but it has numbers beside it.
    return filled.some(isNumeric) && countKnownHeaders(filled.map(textOf)) < 2
      ? Number(isWide) / 2
      : countKnownHeaders(filled.map(textOf)) + Number(isWide) * 1.5
  })
  const best = scores.indexOf(Math.max(...scores))
  return start + best + (isDoubleHeader(candidates[best], candidates[best + 1]) ? 2 : 1)
}

/** In a header of two rows, the lower one names the columns and the merged cells repeat. */
function isDoubleHeader(upper: Cell[] = [], lower: Cell[] = []): boolean {
  return upper.some((cell, index) => cell && cell === lower[index] && countKnownHeaders([textOf(cell)]) > 0)
}

/** A column takes from the group above it: "Name" under "Supplier" is the supplier's, and a unit holds for all. */
function headerAt(rows: Cell[][], number: number): string[] {
  const [upper = [], lower = []] = [rows[number - 2], rows[number - 1]].map((row) =>
    row?.map((cell) => textOf(cell).replace(/\s+/g, ' ')),
  )
  if (!isDoubleHeader(upper, lower)) return lower
  return lower.map((own, index) => {
    const group = upper.findLast((text, place) => text && place <= index)
    if (!own || !group || lower.includes(group)) return own
    const { unit } = splitUnit(group)
    const joined = [`${own} ${group}`, `${group} ${own}`].find(
      (text) => meaningOf(text) && !splitUnit(text).unit,
    )
    return joined ?? (unit && !splitUnit(own).unit ? `${own} (${unit})` : own)
  })
}

/** "Total" alone is a total. "Total Carter EP 220" is an oil, unless it ends the table with numbers only. */
function isTotal([label, ...others]: Cell[], isLast: boolean): boolean {
  if (typeof label !== 'string' || !/^(sous|sub|grand|tota|sum|som|gesamt|zwischen)/i.test(label))
    return false
  const [, prefix, , , qualifier] = TOTAL.exec(headerKey(label)) ?? []
  if (qualifier === undefined || !others.every((cell) => isNumeric(cell) || parseAmount(textOf(cell))))
    return false
  return (
    prefix !== undefined ||
    (TOTAL_QUALIFIER.test(qualifier) && (others.length > 0 || isLast)) ||
    (isLast && /^(de|des|du|of|for)\b/.test(qualifier))
  )
}

/** Refuses a sheet that crosses parts with machines, or that has its headers down the side. */
function assertNotMatrix(headers: string[], body: TableRow[]): void {
  const sample = body.slice(0, 200)
  const first = headers.findIndex((header, index) => header || sample.some(({ cells }) => cells[index]))
  const side = [headers[first] ?? '', ...sample.map(({ cells }) => textOf(cells[first]))]
  if (countKnownHeaders(headers) < 2 && countKnownHeaders(side) > 2 && headers.length > 2)
    throw invalid('file', 'transposedSheet')

  const crossed = headers.flatMap((header, index) =>
    index > first && header && countKnownHeaders([header]) === 0 ? index : [],
  )
  const cells = crossed.flatMap((index) => sample.map((row) => textOf(row.cells[index])))
  const holdsMarks = cells.some(Boolean) && cells.every((text) => /^([x✓✔●•]|\d{1,3}|)$/i.test(text))
  const namesRows = sample.length > 1 && side.slice(1).some((text) => /\p{L}/u.test(text))
  const hasNoCorner = !headers[first] || /[\\/]/.test(headers[first] ?? '')
  const isSparse = cells.filter((text) => text && text !== '0').length < 0.8 * cells.length
  const looksLikeSeries =
    crossed.filter((index) => /\d/.test(headers[index] ?? '')).length >= 3 || countKnownHeaders(headers) === 0
  const hasUnits = crossed.some((index) => /[([]/.test(headers[index] ?? ''))
  if (
    holdsMarks &&
    namesRows &&
    !hasUnits &&
    crossed.length > 1 &&
    (hasNoCorner || (isSparse && looksLikeSeries))
  )
    throw invalid('file', 'matrixSheet')
}
