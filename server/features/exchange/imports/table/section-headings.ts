import { LIMITS } from '#shared/limits'
import type { MessageKey } from '#shared/messages/problem'
import { textOf } from '#server/features/exchange/spreadsheets/cells'
import { hasAny, readHeader } from '#server/features/exchange/spreadsheets/headers/read-header'
import type { Sheet } from '#server/features/exchange/spreadsheets/sheet'
import type { TableRow } from './table'

/**
 * The rows that head a group of rows, such as "Bearings". An item with nothing but a name looks the same,
 * so a lone cell counts only if it is set apart, or if such cells divide the whole table.
 */
export function findSectionHeadings(
  sheet: Sheet,
  header: string[],
  body: TableRow[],
  skipped: Map<number, MessageKey>,
): TableRow[] {
  const banners = new Set(sheet.banners.map((index) => index + 1))
  const rows = body.filter(
    ({ number }) => !skipped.has(number) || (banners.has(number) && skipped.get(number) === 'noteRow'),
  )
  const widths = rows.map((row) => (isNumberedHeading(row, rows) ? 1 : row.cells.filter(Boolean).length))
  const full = rows.filter((_, index) => (widths[index] ?? 0) > 1)
  const lone = rows.filter(({ cells }, index) => {
    const text = textOf(cells.findLast(Boolean))
    const next = widths[index + 1] === 1 ? widths[index + 2] : widths[index + 1]
    return (
      widths[index] === 1 && (next ?? 0) > 1 && /\p{L}{2}/u.test(text) && text.length <= LIMITS.nameLength
    )
  })
  if (lone.length === 0 || full.length < rows.length / 2 || isStaircase(lone, full, header)) return []

  const sample = full.slice(0, 200)
  const isSetApart = ({ number, cells }: TableRow): boolean => {
    const index = cells.findIndex(Boolean)
    if (cells.filter(Boolean).length > 1) return true
    const wordy = sample.filter((row) => /\p{L}{3}/u.test(textOf(row.cells[index])))
    return (
      banners.has(number) || wordy.length < sample.length / 5 || /:$|^[*=#-]{2}/.test(textOf(cells[index]))
    )
  }
  const followsGap = ({ number }: TableRow): boolean => sheet.rows[number - 2]?.length === 0
  const isWide = sample.every(({ cells }) => cells.filter(Boolean).length > 2)
  const dividesTable =
    lone.length > 1 &&
    (lone.every((row) => row === rows[0] || followsGap(row)) ||
      (lone[0] === rows[0] && full.length >= (isWide ? 1 : 2) * lone.length))
  return dividesTable ? lone : lone.filter(isSetApart)
}

/** Whether the row is a heading such as "II, Packing area", in a table whose data rows are numbered 1, 2, 3. */
function isNumberedHeading({ cells }: TableRow, rows: TableRow[]): boolean {
  const index = cells.findIndex(Boolean)
  if (!/^([IVX]{1,5}|[A-Z])\.?$/.test(textOf(cells[index])) || cells.filter(Boolean).length !== 2)
    return false
  const sample = rows.slice(0, 50)
  return sample.filter((row) => /^\d+$/.test(textOf(row.cells[index]))).length > sample.length / 2
}

/** In a tree that has a column for each level, the upper levels stand alone in columns that the others leave blank. */
function isStaircase(lone: TableRow[], full: TableRow[], header: string[]): boolean {
  const startsOf = (rows: TableRow[]): number[] => [
    ...new Set(rows.map(({ cells }) => cells.findIndex(Boolean))),
  ]
  const first = Math.min(...startsOf(lone))
  const stepsIn = startsOf([...lone, ...full]).length > 2 && startsOf(full).every((start) => header[start])
  const isNamedAsLevel = hasAny(readHeader(header[first] ?? ''), 'level', 'asset', 'assembly')
  return Boolean(header[first]) && (stepsIn || isNamedAsLevel) && full.every(({ cells }) => !cells[first])
}
