import type { FieldTypeName } from '#shared/fields/field-types'
import { LIMITS } from '#shared/limits'
import { convertUnit, isKnownUnit } from '#shared/numbers/units'
import type { CustomField } from '#shared/schemas/fields'
import type { ColumnField } from '#shared/schemas/imports'
import { sameText } from '#shared/text/fold-text'
import { isPlaceholder, textOf, type Cell } from '#server/features/exchange/spreadsheets/cells'
import { isDate } from '#server/features/exchange/spreadsheets/dates'
import { hasAny, headerKey, splitUnit } from '#server/features/exchange/spreadsheets/headers/read-header'
import { parseAmount } from '#server/features/exchange/spreadsheets/numbers'
import { readBoolean } from '../table/read-cell'
import type { Column, SheetColumn } from './column'

const IDENTIFIER = /\b(phone|tel|telephone|footprint|version|firmware|cost cent\w+|account)\b/
const SAMPLE = 2000

/** Finds the fields that a column is named after, or else proposes one. */
export function withField(column: SheetColumn, fields: CustomField[]): Column {
  const { label, title, header } = column
  const { name, unit } = splitUnit(label)
  const byName = (text: string): CustomField[] => fields.filter((field) => sameText(field.name, text))
  const candidates =
    [
      byName(label),
      // After the column of the price, a second "Price" is that of a field.
      title && header.unknown === 0 ? byName(title) : [],
      byName(name).filter(({ type }) => type === 'number'),
    ].find(({ length }) => length > 0) ?? []
  const [model] = candidates
  const field = model
    ? { name: model.name, type: model.type, unit: model.unit, machineContextOnly: model.machineContextOnly }
    : proposeField(column)
  return {
    ...column,
    target: 'ignore',
    field,
    unit: sameText(field.name, label) ? null : unit,
    candidates,
    pinned: false,
  }
}

/** The field that a column would become, from its header and its filled cells. */
function proposeField(column: SheetColumn): ColumnField {
  const { label: header, filled } = column
  const { name, unit } = splitUnit(header)
  const step = Math.ceil(filled.length / SAMPLE)
  const cells = filled.filter(
    (cell, index) =>
      index % step === 0 && !isPlaceholder(cell) && !(typeof cell === 'object' && cell.kind === 'error'),
  )
  const typedUnits = cells.flatMap(
    (cell) => (typeof cell === 'string' ? parseAmount(cell)?.unit : cell.unit) || [],
  )
  const units = [...new Set(typedUnits)]
  const [first = ''] = units
  const isOneDimension =
    first !== '' &&
    isKnownUnit(first) &&
    units.length < 10 &&
    units.every((other) => convertUnit('1', other, first).ok)
  const commonUnit =
    typedUnits.length === cells.length && isOneDimension && !isIdentifier(column) ? first : undefined

  const type = typeOf(column, cells, unit ?? commonUnit)
  const label = type === 'number' ? name : header
  return {
    name: label.slice(0, LIMITS.nameLength),
    type,
    unit: type === 'number' ? (unit ?? commonUnit ?? null) : null,
    machineContextOnly: false,
  }
}

/** Whether the column's digits are an identifier, such as a serial number, and not a quantity. */
function isIdentifier({ header, label }: SheetColumn): boolean {
  return (
    hasAny(
      header,
      'serial',
      'number',
      'code',
      'id',
      'reference',
      'barcode',
      'tag',
      'model',
      'drawing',
      'batch',
    ) || IDENTIFIER.test(headerKey(label))
  )
}

/** Whether these could be dates that lost their format in Excel, from 1982 to 2064, under a header that allows it. */
export function mayBeSerialDates({ header, profile }: SheetColumn): boolean {
  const speaksOfTime =
    hasAny(header, 'date', 'event', 'due') && !hasAny(header, 'price', 'value', 'quantity', 'trait', 'number')
  return (
    speaksOfTime &&
    profile.texts.length > 0 &&
    profile.texts.every((text) => /^[3-5]\d{4}([.,]\d+)?$/.test(text))
  )
}

function typeOf(column: SheetColumn, cells: Cell[], unit: string | undefined): FieldTypeName {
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
  if (share((cell) => /^https?:\/\/\S+$/i.test(textOf(cell))) === 1 && cells.length === column.filled.length)
    return 'url'
  // A few faulty cells are better left out with a note than allowed to turn a column into text.
  const most = cells.length < 10 ? 0.5 : 0.9
  const isDated = hasAny(column.header, 'date')
    ? share((cell) => isDate(textOf(cell))) >= most
    : share(isWrittenDate) > Math.max(0.6, most)
  if (isDated || mayBeSerialDates(column)) return 'date'
  if (share((cell) => readBoolean(cell).ok) === 1 && share(isNumber) < 1) return 'boolean'
  if (unit) return share(isNumber) >= most ? 'number' : 'text'
  return share(isNumber) === 1 && !isIdentifier(column) ? 'number' : 'text'
}
