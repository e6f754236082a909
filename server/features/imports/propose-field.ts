import type { FieldTypeName } from '#shared/fields/field-types'
import { LIMITS } from '#shared/limits'
import { isKnownUnit } from '#shared/numbers/units'
import type { ColumnField } from '#shared/schemas/imports'
import { textOf, type Cell } from '#server/features/spreadsheets/cells'
import { isDate } from '#server/features/spreadsheets/dates'
import { headerKey, splitUnit } from '#server/features/spreadsheets/known-headers'
import { parseAmount } from '#server/features/spreadsheets/numbers'
import { isPlaceholder, readBoolean } from './read-cell'

/** Digits that name something rather than measure it. */
const IDENTIFIER =
  /\b(serial|serie|seriennummer|number|numero|nummer|no|n|nr|code|id|ref|reference|ean|phone|tel|telephone|footprint|revision|version|firmware|indice|model|modele)\b/
const SAMPLE = 2000

/** The field that a column would become, from its header and its filled cells. */
export function proposeField(header: string, filled: Cell[]): ColumnField {
  const { name, unit } = splitUnit(header)
  const step = Math.ceil(filled.length / SAMPLE)
  const cells = filled.filter(
    (cell, index) =>
      index % step === 0 && !isPlaceholder(cell) && !(typeof cell === 'object' && cell.kind === 'error'),
  )
  const typedUnits = cells.flatMap((cell) => (typeof cell === 'string' && parseAmount(cell)?.unit) || [])
  const commonUnit =
    typedUnits.length === cells.length && typedUnits.every(isKnownUnitOnce()) ? typedUnits[0] : undefined

  const type = typeOf(header, cells, unit ?? commonUnit)
  const label = type === 'number' ? name : header
  return {
    name: label.slice(0, LIMITS.nameLength),
    type,
    unit: type === 'number' ? (unit ?? commonUnit ?? null) : null,
    machineContextOnly: false,
  }
}

function isKnownUnitOnce(): (unit: string) => boolean {
  const known = new Set<string>()
  return (unit) => known.has(unit) || (isKnownUnit(unit) && Boolean(known.add(unit)))
}

function typeOf(header: string, cells: Cell[], unit: string | undefined): FieldTypeName {
  const share = (fits: (cell: Cell) => boolean): number => cells.filter(fits).length / cells.length
  const isNumber = (cell: Cell): boolean => {
    if (/^0\d|^\d{16}/.test(textOf(cell))) return false
    const amount = typeof cell === 'string' ? parseAmount(cell) : undefined
    return typeof cell === 'object'
      ? cell.kind === 'number'
      : amount !== undefined && (amount.unit === '' || unit !== undefined)
  }
  const isWrittenDate = (cell: Cell): boolean =>
    typeof cell === 'object' ? cell.kind === 'date' : !/^[\d,]+(\.\d+)?$/.test(cell) && isDate(cell)

  if (cells.length === 0) return unit ? 'number' : 'text'
  // A few faulty cells are better shown as problems than allowed to turn a column into text.
  if (
    share(isWrittenDate) > 0.6 ||
    (/\b(date|datum)\b/.test(headerKey(header)) && share((cell) => isDate(textOf(cell))) >= 0.5)
  )
    return 'date'
  if (share((cell) => readBoolean(cell).ok) === 1 && share(isNumber) < 1) return 'boolean'
  if (unit) return share(isNumber) >= 0.5 ? 'number' : 'text'
  return share(isNumber) === 1 && !IDENTIFIER.test(headerKey(header)) ? 'number' : 'text'
}
