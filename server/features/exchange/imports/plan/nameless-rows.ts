import type { ItemKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import { isPlaceholder, textOf } from '#server/features/exchange/spreadsheets/cells'
import { hasAny } from '#server/features/exchange/spreadsheets/headers/read-header'
import type { TableRow } from '../table/table'
import { readText } from '../table/read-cell'
import type { Column } from '../understand/column'
import type { Understanding } from '../understand/understand-sheet'
import type { Identity } from './identity'
import type { ImportRow } from './import-row'

/** With no column of names, a machine is "Forklift FL-01" and a part is its part number. */
export function nameFromReference(
  row: ImportRow,
  kind: ItemKind,
  { reference }: Identity,
): string | undefined {
  if (!reference) return undefined
  if (row.columns('name')[0]?.filled.length) {
    row.note('name', 'namedAfter', { column: row.columns('reference')[0]?.label ?? '' })
    return reference
  }
  const type = kind === 'machine' ? row.label('category', LIMITS.textValueLength) : undefined
  return type && type.length + reference.length < LIMITS.nameLength ? `${type} ${reference}` : reference
}

/** The columns that may name a row that has neither a name nor a reference, the most telling first. */
export function standInsForName(columns: Column[]): Column[] {
  const withTarget = (wanted: Column['target']): Column[] => columns.filter(({ target }) => target === wanted)
  return [
    ...withTarget('manufacturerReference'),
    ...withTarget('field').filter(({ header }) => hasAny(header, 'model', 'type')),
    ...withTarget('description'),
    ...withTarget('category').filter(({ isAdded }) => !isAdded),
    ...withTarget('supplierReference'),
    ...withTarget('field').filter(({ header }) =>
      hasAny(header, 'serial', 'number', 'code', 'id', 'reference'),
    ),
  ]
}

export function nameFromOtherCells(row: ImportRow, standIns: Column[]): string | undefined {
  const column = standIns.find(({ index }) => {
    const cell = row.cells[index]
    return cell && !isPlaceholder(cell) && readText(cell, LIMITS.nameLength).ok
  })
  if (column) row.note('name', 'namedAfter', { column: column.label })
  return column && textOf(row.cells[column.index])
}

/**
 * Whether a row was only prepared and never filled in: it has just its number, or the zeros and errors of formulas
 * with no input.
 */
export function isUnfilled({ cells }: TableRow, columns: Column[]): boolean {
  return columns.every(({ index, role, isAdded }) => {
    const cell = cells[index]
    const isLeftover =
      typeof cell === 'object'
        ? cell.kind === 'error' || cell.value === '0'
        : /^(0([.,]0+)?|-)?$/.test(cell ?? '')
    return isLeftover || isAdded || role === 'rowNumber'
  })
}

/** A register with no column of names calls its machines by their type, with or without a reference. */
export function typeAsName({ kind, columns }: Pick<Understanding, 'kind' | 'columns'>): Column[] {
  const isUnnamed =
    kind === 'machine' && !columns.some(({ target, filled }) => target === 'name' && filled.length > 0)
  return isUnnamed ? columns.filter(({ target, isAdded }) => target === 'category' && !isAdded) : []
}
