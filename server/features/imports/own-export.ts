import type { Target } from '#shared/choices'
import { textOf } from '#server/features/spreadsheets/cells'
import type { TableRow } from './find-table'
import type { Column } from './map-columns'

/** How Millwright's export of a machine starts. Any column of it that has no other meaning is a field. */
const FIRST_TARGETS: Target[] = ['level', 'kind', 'name', 'reference', 'quantity', 'unit']
const IDENTITY_TARGETS: Target[] = ['kind', 'name', 'reference', 'id']

export function isMachineExport(columns: Column[]): boolean {
  return FIRST_TARGETS.every((target, index) => columns[index]?.target === target)
}

/** A new field whose value differs between the installations of one item can only be a context field. */
export function proposeContextFields(columns: Column[], rows: TableRow[]): void {
  const textsIn = (wanted: Column[], { cells }: TableRow): string =>
    wanted.map(({ index }) => textOf(cells[index])).join('\n')
  const identity = columns.filter(({ target }) => IDENTITY_TARGETS.includes(target))
  const rowsByItem = [...Map.groupBy(rows, (row) => textsIn(identity, row)).values()]
  for (const column of columns.filter(
    ({ target, candidates }) => target === 'field' && candidates.length === 0,
  ))
    column.field.machineContextOnly = rowsByItem.some(
      (same) => new Set(same.map((row) => textsIn([column], row))).size > 1,
    )
}
