import { isUtf8 } from 'node:buffer'
import { isKnownUnit } from '#shared/numbers/units'
import { textOf, type Cell } from '#server/features/exchange/spreadsheets/cells'
import { isDoubleHeader, isNumeric } from '#server/features/exchange/spreadsheets/headers/find-header-row'
import { hasAny, readHeader, splitUnit } from '#server/features/exchange/spreadsheets/headers/read-header'
import { currencyOf } from '#server/features/exchange/spreadsheets/numbers'

/** Cleans a header so that it can be stored as a field's name and in a report. */
const tidy = (cell: Cell): string =>
  withoutMojibake(textOf(cell))
    .replace(/[\s\0]+/g, ' ')
    .trim()
    .toWellFormed()

/** Some programs write their headers as UTF-8 twice over, so that ó reads Ã³. */
function withoutMojibake(text: string): string {
  const bytes = Buffer.from(text, 'latin1')
  return /[ÂÃ][\x80-\xbf]/.test(text) && !/[^\0-ÿ]/.test(text) && isUtf8(bytes) ? bytes.toString() : text
}

/** The header of each column, with what the row of groups above it and the row of units below it add. */
export function readHeaderRows(rows: Cell[][], number: number): { header: string[]; unitsRow?: number } {
  if (number === 0) return { header: [] }
  const [upper = [], own = [], below = []] = [number - 2, number - 1, number].map((index) =>
    rows[index]?.map(tidy),
  )
  const header = isDoubleHeader(upper, own) ? withGroups(upper, own) : own
  if (!isUnitsRow(below, rows.slice(number + 1, number + 20))) return { header }
  return {
    header: header.map((text, index) => (unitIn(below[index]) ? `${text} (${unitIn(below[index])})` : text)),
    unitsRow: number + 1,
  }
}

/**
 * Combines each header with the group above it: "Name" under "Supplier" is the supplier's name, and a group's unit
 * applies to all its columns.
 */
function withGroups(upper: string[], lower: string[]): string[] {
  return lower.map((own, index) => {
    const group = upper.findLast((text, place) => text && place <= index)
    if (!own || !group || lower.includes(group)) return own
    const { unit } = splitUnit(group)
    if (unit) return splitUnit(own).unit ? own : `${own} (${unit})`
    const isQualifier = hasAny(readHeader(group), 'supplier', 'maker', 'parent', 'stock', 'quantity', 'price')
    return isQualifier || lower.filter((text) => text === own).length > 1 ? `${own} ${group}` : own
  })
}

function unitIn(text: string = ''): string {
  return text.replace(/^[([]\s*(?:en |in )?|\s*[)\]]$/g, '').replace(/^[-–—]$/, '')
}

/** Units stand over columns of numbers, and leave blank the columns that name things. */
function isUnitsRow(texts: string[], data: Cell[][]): boolean {
  const units = texts.flatMap((text, index) => (unitIn(text) ? { text, unit: unitIn(text), index } : []))
  const overNumbers = units.filter(({ index }) => data.some((row) => row[index] && isNumeric(row[index])))
  const isUnit = ({ text, unit }: (typeof units)[number]): boolean =>
    unit.length <= 12 &&
    !isNumeric(unit) &&
    (text !== unit || unit === '%' || currencyOf(unit) !== undefined || isKnownUnit(unit))
  return overNumbers.length > units.length / 2 && units.every(isUnit)
}
