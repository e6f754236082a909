import type { MessageKey } from '#shared/messages/problem'
import { textOf, type Cell } from '#server/features/exchange/spreadsheets/cells'
import { isNumeric } from '#server/features/exchange/spreadsheets/headers/find-header-row'
import { countKnownHeaders, headerKey } from '#server/features/exchange/spreadsheets/headers/read-header'
import { parseAmount } from '#server/features/exchange/spreadsheets/numbers'
import type { Sheet } from '#server/features/exchange/spreadsheets/sheet'
import type { TableRow } from './table'

const TOTAL =
  /^((sous|sub|grand) ?)?(total|totaux|totals|totale|totales|totaal|summe|gesamt|gesamtsumme|zwischensumme|somme|sum|suma|razem|итого|всего|合计|总计)(?: (.*))?$/
const TOTAL_QUALIFIER = /^(general|geral|generale|ht|ttc|net|stock|cost|price|value|\d.*|)$/
/** The line that a report draws under its header or above its total. */
const RULE = /^[-=_*~`+\s]{3,}$/
const NOTE =
  /^(notes?|nb|n\.b\.|nota|remarques?|source|hinweis|anmerkung)\s*:|^(exported|printed|generated|export[ée]|imprim[ée]|[ée]dit[ée]|erstellt|gedruckt) (on|by|at|le|par|am)\b|^page \d/i

/** By row number: the totals, notes and repeated headers among the rows of a table. */
export function reasonsToSkip(sheet: Sheet, header: Cell[], body: TableRow[]): Map<number, MessageKey> {
  const reasons = new Map<number, MessageKey>()
  const banners = new Set(sheet.banners)
  const lastFull = body.findLast(({ cells }) => cells.filter(Boolean).length > 1)?.number ?? Infinity
  const legend = legendStart(body)
  const nextTable = nextTableStart(sheet, header, body)
  let isInFooter = false

  for (const { number, cells } of body) {
    const filled = cells.filter(Boolean)
    const first = textOf(filled[0])
    const followsGap = number > lastFull && (sheet.rows[number - 2]?.length === 0 || reasons.has(number - 1))
    isInFooter ||= followsGap && /^[*#(]|[.:]$|(\S+\s+){4}/.test(first)
    const isNote =
      number >= legend ||
      filled.every((cell) => RULE.test(textOf(cell))) ||
      (filled.length === 1 && (isInFooter || banners.has(number - 1) || NOTE.test(first)))

    if (number >= nextTable) reasons.set(number, 'otherTableRow')
    else if (repeatsHeader(cells, header)) reasons.set(number, 'repeatedHeader')
    else if (number === body[0]?.number && numbersColumns(filled)) reasons.set(number, 'columnNumbersRow')
    else if (isNote) reasons.set(number, 'noteRow')
    else if (isTotal(filled, number >= lastFull) || (number >= lastFull && isBareTotal(cells, body)))
      reasons.set(number, 'totalRow')
  }
  return reasons
}

/** Each section of a sheet may bring the header again, with a column more or less. */
function repeatsHeader(cells: Cell[], header: Cell[]): boolean {
  let same = 0
  for (const [index, cell] of cells.entries()) if (cell && cell === header[index]) same++
  return same > 1 && same >= 0.6 * cells.filter(Boolean).length
}

/** After a gap, a row of headers that are not those of this table starts another one, with any title above it. */
function nextTableStart({ rows }: Sheet, header: Cell[], body: TableRow[]): number {
  const isBlank = (number: number): boolean => rows[number - 1]?.length === 0
  const isTitle = (number: number): boolean => rows[number - 1]?.filter(Boolean).length === 1
  const start = body.slice(2).find(({ number, cells }) => {
    if (!isBlank(number - 1) && !(isTitle(number - 1) && isBlank(number - 2))) return false
    const filled = cells.filter(Boolean)
    const isAlike = cells.filter((cell, index) => cell && cell === header[index]).length >= filled.length / 2
    return (
      !isAlike &&
      !filled.some(isNumeric) &&
      countKnownHeaders(filled.map(textOf)) >= Math.max(3, 0.6 * filled.length)
    )
  })
  return start ? start.number - Number(isTitle(start.number - 1)) : Infinity
}

/** Official forms write 1, 2, 3 under their headers. */
function numbersColumns(filled: Cell[]): boolean {
  return filled.length > 3 && filled.every((cell, index) => textOf(cell) === String(index + 1))
}

/** SAP ends a list with its sums, and no word: the row leaves blank the columns that name things. */
function isBareTotal(cells: Cell[], body: TableRow[]): boolean {
  const [first] = body
  const start = cells.findIndex(Boolean)
  const leavesNames = first?.cells.slice(0, start).some((cell) => cell && !isNumeric(cell))
  return body.length > 3 && leavesNames === true && cells.every((cell) => !cell || isNumeric(cell))
}

/** A legend or a signature block: the few, sparse rows that follow a gap under a table of full ones. */
function legendStart(body: TableRow[]): number {
  const widthOf = ({ cells }: TableRow): number => cells.filter(Boolean).length
  const usual =
    body
      .slice(0, 50)
      .map(widthOf)
      .sort((a, b) => a - b)[Math.floor(Math.min(50, body.length) * 0.6)] ?? 0
  const lastFull = body.findLastIndex((row) => widthOf(row) > Math.min(3, usual / 2))
  const tail = body.slice(lastFull + 1)
  const afterGap = tail.find(({ number }, index) => number - (body[lastFull + index]?.number ?? number) > 1)
  return usual >= 4 && tail.length <= 20 && afterGap ? afterGap.number : Infinity
}

/** "Total" alone is a total. "Total Carter EP 220" is an oil, unless it ends the table with numbers only. */
function isTotal([label, ...others]: Cell[], isLast: boolean): boolean {
  if (
    typeof label !== 'string' ||
    !/^(sous|sub|grand|tota|sum|som|gesamt|zwischen|razem|[^ -~])/i.test(label)
  )
    return false
  const match = TOTAL.exec(headerKey(label))
  if (!match || !others.every((cell) => isNumeric(cell) || parseAmount(textOf(cell)))) return false
  const [, prefix, , , qualifier = ''] = match
  return (
    prefix !== undefined ||
    (TOTAL_QUALIFIER.test(qualifier) && (others.length > 0 || isLast)) ||
    (isLast && /^(de|des|du|of|for)\b/.test(qualifier))
  )
}
