import { isPlaceholder, textOf, type Cell } from '../cells'
import { isDate } from '../dates'
import { parseAmount } from '../numbers'
import { countKnownHeaders } from './read-header'

export const HEADER_SEARCH_ROWS = 40

export function isNumeric(cell: Cell): boolean {
  return typeof cell === 'object' ? cell.kind !== 'boolean' : parseAmount(cell)?.unit === '' || isDate(cell)
}

/**
 * The number of the row that names the columns, from 1, or 0 if the first row is already data.
 * It is the row with the most known headers or, with none, the first wide one that holds only words.
 */
export function findHeaderRow(rows: Cell[][]): number {
  const start = Math.max(
    0,
    rows.findIndex((row) => row.some(Boolean)),
  )
  const candidates = rows.slice(start, start + HEADER_SEARCH_ROWS)
  const widths = candidates.map((row) => row.filter(Boolean).length)
  const widest = Math.max(...widths)

  const scores = candidates.map((row, index) => {
    const filled = row.filter(Boolean)
    const known = countKnownHeaders(filled.map(textOf))
    const isWide = (widths[index] ?? 0) >= 0.6 * widest
    // A row of data can hold a word that is also a header, but most of its cells are something else.
    const mayBeChance = known < 2 || (known < 3 && known < filled.length / 3)
    if (mayBeChance && filled.filter(isNumeric).length > filled.length / 10) return Number(isWide) / 2
    return (
      (mayBeChance ? Math.min(known, 1) / 10 : known) +
      Number(isWide) * 1.5 +
      Math.min(2, wordsOverNumbers(row, candidates.slice(index + 1))) * 0.8 -
      index / 25
    )
  })
  const best = scores.indexOf(Math.max(...scores))
  if (looksLikeData(candidates[best] ?? [], candidates.slice(best + 1))) return 0
  return start + best + (isDoubleHeader(candidates[best], candidates[best + 1]) ? 2 : 1)
}

/** In any language, a header row has words above columns of numbers. A title has only one cell, so it scores less. */
function wordsOverNumbers(row: Cell[], below: Cell[][]): number {
  const count = row.filter((cell, index) => {
    const under = below.slice(0, 10).flatMap((other) => other[index] || [])
    return cell && !isNumeric(cell) && !isPlaceholder(cell) && under.length > 1 && under.every(isNumeric)
  }).length
  return row.filter(Boolean).length > 1 ? count : 0
}

/** A row is data if it has no known header, and has numbers in the same columns as the rows under it. */
function looksLikeData(row: Cell[], below: Cell[][]): boolean {
  const filledBelow = (index: number): Cell[] => below.flatMap((other) => other[index] || [])
  // A bare list of names has no header, and "Hose clip 12 mm" is none.
  const isBareList =
    below.every((other) => other.filter(Boolean).length < 2) && row.filter(Boolean).length === 1
  if (isBareList)
    return countKnownHeaders(row.map(textOf)) === 0 && /\d|\s.+\s/.test(textOf(row.find(Boolean)))
  const numberColumns = row.flatMap((cell, index) =>
    cell && filledBelow(index).length > 0 && filledBelow(index).every(isNumeric) ? [cell] : [],
  )
  return numberColumns.length > 0 && numberColumns.every(isNumeric) && countKnownHeaders(row.map(textOf)) < 2
}

/** In a header of two rows, the lower one names the columns and the merged cells repeat. */
export function isDoubleHeader(upper: Cell[] = [], lower: Cell[] = []): boolean {
  const repeated = upper.filter((cell, index) => cell && cell === lower[index]).map(textOf)
  const isAllWords = !lower.some((cell) => cell && isNumeric(cell))
  return (
    countKnownHeaders(repeated) > 0 ||
    (repeated.length > 1 && isAllWords && upper.some((cell, index) => !cell && lower[index]))
  )
}
