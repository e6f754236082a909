import { targetsFor, type Target, type WorkKind } from '#shared/choices'
import type { Problem } from '#shared/messages/problem'
import type { ColumnChoice } from '#shared/schemas/imports'
import { textOf } from '#server/features/exchange/spreadsheets/cells'
import { applyChoices, isChosenBy } from '../understand/apply-choices'
import { columnFor, ignore, type Column, type SheetColumn } from '../understand/column'
import { MOMENTS } from '../understand/column-formats'
import { withField } from '../understand/propose-field'
import { holdsClocks, weighWorkColumn } from './weigh-work-columns'
import { TARGET_OF_HEADER } from './work-headers'

const LEAST_WEIGHT = 0.3
const SURE_WEIGHT = 0.4
/** The weight of the cost of labour or of parts, which add up where the file has no total. */
const PART_OF_COST = 0.6
const SIDE_TABLE_FILL = 0.05

interface Candidate {
  column: Column
  target: Target
  weight: number
}

/** Gives each column of a list of jobs its target. One that has no other is kept as a line of the description. */
export function assignWorkColumns(
  sheetColumns: SheetColumn[],
  kind: WorkKind,
  mapping: ColumnChoice[],
  isMachine: (text: string) => boolean,
): { columns: Column[]; notices: Problem[] } {
  const columns = sheetColumns.map((column): Column => ({ ...withField(column, []), target: 'detail' }))
  const isOwnExport = columns.some(({ key }) => TARGET_OF_HEADER.get(key) === 'id')
  for (const column of sideTableOf(columns)) ignore(column, 'ignoredSideTable')
  const open = columns.filter(
    (column) => !column.reason && !mapping.some((choice) => isChosenBy(choice, column)),
  )

  const candidates = open.flatMap((column): Candidate[] => {
    const own = TARGET_OF_HEADER.get(column.key)
    if (own === 'ignore') return [{ column, target: own, weight: 2 }]
    if (own && isOwnExport && targetsFor(kind).includes(own)) return [{ column, target: own, weight: 2 }]
    if (column.profile.texts.length === 0) return []
    return [...weighWorkColumn(column, kind, isMachine)].map(([target, weight]) => ({
      column,
      target,
      weight,
    }))
  })
  const best = takeBest(
    candidates.filter(
      ({ target, weight }) =>
        weight >= LEAST_WEIGHT &&
        !mapping.some((choice) => choice.target === target && !MOMENTS.includes(target)),
    ),
  )
  // Beside a good reference, a work centre is not the name of the machine. A cause is a better title than a guess.
  const has = (wanted: Target): boolean =>
    best.some(({ target, weight }) => target === wanted && weight > SURE_WEIGHT)
  const taken = best.filter(
    ({ target, weight }) =>
      weight > SURE_WEIGHT ||
      !((target === 'machine' && has('machineReference')) || (target === 'name' && has('cause'))),
  )
  for (const { column, target } of taken)
    if (target === 'ignore') ignore(column, 'ignoredBookkeeping')
    else column.target = target

  const dated = open.find(({ target, profile }) => target === 'detail' && profile.dates > 0.8)
  if (
    kind === 'task' &&
    dated &&
    !columns.some((column) => MOMENTS.includes(column.target) && !holdsClocks(column))
  )
    dated.target = 'reported'
  if (!isOwnExport) for (const column of open) ignoreIfIdle(column)

  // A list of jobs has no fields, and a column that is sent to one is kept as the others are.
  applyChoices(
    columns,
    mapping.map((choice) =>
      choice.target === 'field' ? { ...choice, target: 'detail', fieldId: null } : choice,
    ),
    kind,
    [],
  )
  const doubtful = taken.find(({ target, weight }) => target === 'name' && weight < SURE_WEIGHT)
  const isNamedSo = doubtful && columnFor(columns, 'name') === doubtful.column
  return {
    columns,
    notices: isNamedSo ? [{ key: 'titleFromCells', params: { column: doubtful.column.label } }] : [],
  }
}

/** The last columns, where a blank one parts them from the list and they are almost empty: a box of totals, or a key. */
function sideTableOf(columns: Column[]): Column[] {
  const start = columns.findLastIndex(({ index }, nth) => nth > 0 && columns[nth - 1]?.index !== index - 1)
  const beyond = start > 0 ? columns.slice(start) : []
  return beyond.every(({ profile, isAdded }) => !isAdded && profile.fill < SIDE_TABLE_FILL) ? beyond : []
}

/** The surest first. A target takes one column, and a moment one more for its time of day. */
function takeBest(candidates: Candidate[]): Candidate[] {
  const taken: Candidate[] = []
  const slotOf = ({ target, column }: Candidate): string =>
    MOMENTS.includes(target) ? `${target} ${holdsClocks(column)}` : target
  const addsUp = (a: Candidate, b: Candidate): boolean =>
    a.target === 'recurrence' ||
    a.target === 'ignore' ||
    (a.target === 'cost' && a.weight === PART_OF_COST && b.weight === PART_OF_COST)
  for (const one of candidates.toSorted((a, b) => b.weight - a.weight))
    if (
      !taken.some(
        (other) => other.column === one.column || (slotOf(other) === slotOf(one) && !addsUp(other, one)),
      )
    )
      taken.push(one)
  return taken
}

function ignoreIfIdle(column: Column): void {
  const { target, filled, profile } = column
  if (target !== 'detail' && target !== 'reference') return
  if (filled.length === 0) ignore(column, 'ignoredEmpty')
  else if (target === 'reference') return
  else if (profile.isRunning && profile.variety === 1) ignore(column, 'ignoredRowNumber')
  else if (
    filled.length > 100 &&
    profile.fill === 1 &&
    filled.every((cell) => textOf(cell) === textOf(filled[0]))
  )
    ignore(column, 'ignoredConstant', { text: textOf(filled[0]).slice(0, 60) })
}
