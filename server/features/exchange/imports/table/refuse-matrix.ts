import type { ImportKind } from '#shared/choices'
import { textOf, type Cell } from '#server/features/exchange/spreadsheets/cells'
import { countKnownHeaders } from '#server/features/exchange/spreadsheets/headers/read-header'
import { invalid } from '#server/platform/errors'
import type { TableRow } from './table'

const MARK = /^([x✓✔●•]|\d{1,3}|)$/i

/** Refuses a sheet that crosses parts with machines, or that has its headers down the side. */
export function assertNotMatrix(
  headers: string[],
  above: Cell[][],
  body: TableRow[],
  kind: ImportKind | undefined,
): void {
  const sample = body.slice(0, 200)
  const textsIn = (index: number): string[] => sample.map(({ cells }) => textOf(cells[index]))
  const first = headers.findIndex((header, index) => header || textsIn(index).some(Boolean))
  const side = [headers[first] ?? '', ...textsIn(first)].filter(Boolean)
  const knownAtTop = countKnownHeaders(headers)
  if (knownAtTop < 2 && countKnownHeaders(side) > Math.max(2, 0.6 * side.length) && headers.length > 2)
    throw invalid('file', 'transposedSheet')

  const isUnknown = (header: string): boolean => /\d/.test(header) || countKnownHeaders([header]) === 0
  const labelled = headers.flatMap((header, index) =>
    index > first && header && isUnknown(header) ? index : [],
  )
  // The labels of the crossed columns may stand in the rows above the header.
  const labelledAbove = headers.flatMap((header, index) =>
    index > first && !header && above.some((row) => row[index]) ? index : [],
  )
  const crossed = labelledAbove.length > 1 ? labelledAbove : labelled
  const cells = crossed.flatMap(textsIn)
  const holdsMarks = cells.some(Boolean) && cells.every((text) => MARK.test(text))
  const namesRows = sample.length > 1 && textsIn(first).some((text) => /\p{L}/u.test(text))
  const hasNoCorner = !headers[first] || /[\\/]/.test(headers[first] ?? '')
  const isSparse = cells.filter((text) => text && text !== '0').length < 0.8 * cells.length
  const looksLikeSeries =
    crossed === labelledAbove ||
    crossed.filter((index) => /\d/.test(headers[index] ?? '')).length >= 3 ||
    knownAtTop === 0
  // A list with a calendar or a column for each machine beside it is still a list. Those columns become fields.
  if (knownAtTop >= 4 && kind !== 'structure' && crossed !== labelledAbove) return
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
