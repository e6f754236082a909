import type { Target } from '#shared/choices'
import type { ColumnChoice } from '#shared/schemas/imports'
import { textOf } from '#server/features/exchange/spreadsheets/cells'
import type { TableRow } from '../table/table'
import { isChosenBy } from './apply-choices'
import { columnFor, type Column } from './column'
import { isMachineExport } from './own-export'

const IDENTITY_TARGETS: Target[] = ['kind', 'name', 'reference', 'id']

/** A new field whose value differs between the installations of one item can only be a context field. */
export function proposeContextFields(columns: Column[], rows: TableRow[], mapping: ColumnChoice[]): void {
  const textsIn = (wanted: Column[], { cells }: TableRow): string =>
    wanted.map(({ index }) => textOf(cells[index])).join('\n')
  const identity = columns.filter(({ target }) => IDENTITY_TARGETS.includes(target))
  const reference = columnFor(columns, 'reference')
  // Elsewhere than in our own export, rows that share only a name and differ in a value are different items.
  const identified = isMachineExport(columns)
    ? rows
    : rows.filter(({ cells }) => reference && cells[reference.index])
  const repeated = [...Map.groupBy(identified, (row) => textsIn(identity, row)).values()].filter(
    ({ length }) => length > 1,
  )

  for (const column of columns) {
    const isNew = (column.target === 'field' || column.fieldFor) && column.candidates.length === 0
    const isDecided = mapping.some(
      (choice) => isChosenBy(choice, column) && choice.field?.machineContextOnly !== undefined,
    )
    if (isNew && !isDecided)
      column.field.machineContextOnly = repeated.some(
        (same) => new Set(same.map((row) => textsIn([column], row))).size > 1,
      )
  }
}
