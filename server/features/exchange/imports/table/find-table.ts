import type { Language, MessageKey } from '#shared/messages/problem'
import type { ImportOptions } from '#shared/schemas/imports'
import { textOf, type Cell } from '#server/features/exchange/spreadsheets/cells'
import { findHeaderRow } from '#server/features/exchange/spreadsheets/headers/find-header-row'
import type { Sheet } from '#server/features/exchange/spreadsheets/sheet'
import { describeProblem } from '#server/platform/translate'
import { readHeaderRows } from './header-rows'
import { assertNotMatrix } from './refuse-matrix'
import { findSectionHeadings } from './section-headings'
import { reasonsToSkip } from './skipped-rows'
import type { Table, TableRow } from './table'

/** Finds the header under any titles, and tells the rows of data from totals, notes and section headings. */
export function findTable(
  sheet: Sheet,
  { headerRow: chosen, keepNotes, kind }: ImportOptions,
  language: Language,
): Table {
  const headerRow = chosen ?? findHeaderRow(sheet.rows)
  const { header, unitsRow } = readHeaderRows(sheet.rows, headerRow)
  const body = sheet.rows
    .map((cells, index) => ({ number: index + 1, cells }))
    .filter(({ number, cells }) => number > headerRow && cells.length > 0)
  const widest = body.reduce((width, { cells }) => Math.max(width, cells.length), header.length)
  const headers = Array.from({ length: widest }, (_, index) => header[index] ?? '')
  const above = sheet.rows.slice(0, Math.max(0, headerRow - 1))
  if (chosen === undefined || chosen === null) assertNotMatrix(headers, above, body, kind)

  const reasons = keepNotes
    ? new Map<number, MessageKey>()
    : reasonsToSkip(sheet, sheet.rows[headerRow - 1] ?? [], body)
  if (unitsRow) reasons.set(unitsRow, 'unitsRow')
  const headings = keepNotes ? [] : findSectionHeadings(sheet, header, body, reasons)
  for (const { number } of headings) reasons.set(number, 'sectionRow')

  const isRegular = sheet.format === 'workbook' || headerRow === 0
  const width = isRegular ? widest : Math.max(header.length, sheet.widths?.[headerRow - 1] ?? 0)
  const rows = body.filter(({ number }) => !reasons.has(number))
  const hasSections = headings.length > 0
  return {
    headerRow,
    headers: hasSections ? [...headers, describeProblem({ key: 'sectionHeader' }, language)] : headers,
    titles: above.flat().filter(Boolean).slice(0, 10).map(textOf),
    tooWide: new Set(rows.filter(({ cells }) => cells.length > width).map(({ number }) => number)),
    rows: hasSections ? withHeadings(rows, [...firstHeading(above, headings), ...headings], widest) : rows,
    skipped: body.flatMap((row) => {
      const reason = reasons.get(row.number)
      return reason ? { ...row, reason } : []
    }),
    sectionColumn: hasSections ? widest : undefined,
  }
}

/** Where each section brings its own header, the heading of the first stands above the header. */
function firstHeading(above: Cell[][], [next]: TableRow[]): TableRow[] {
  const cells = above.at(-1) ?? []
  const isAlike =
    cells.filter(Boolean).length === 1 && cells.findIndex(Boolean) === next?.cells.findIndex(Boolean)
  return isAlike && above.slice(0, -1).some((row) => row.length > 0) ? [{ number: above.length, cells }] : []
}

function withHeadings(rows: TableRow[], headings: TableRow[], column: number): TableRow[] {
  let passed = 0
  return rows.map(({ number, cells }) => {
    while ((headings[passed]?.number ?? Infinity) < number) passed++
    const heading = textOf(headings[passed - 1]?.cells.findLast(Boolean)).replace(
      /^[\s*=#-]+|[\s*=:-]+$/g,
      '',
    )
    return { number, cells: [...Array.from({ length: column }, (_, index) => cells[index] ?? ''), heading] }
  })
}
