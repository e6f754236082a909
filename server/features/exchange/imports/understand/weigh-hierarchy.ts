import { hasAny, hasOnly } from '#server/features/exchange/spreadsheets/headers/read-header'
import type { Column } from './column'
import { shareKnown } from './plant-names'
import { isForeign, isUnexplained, type Scores, type Scoring } from './scores'

/** A tree shows in the cells: numbers like 1.2.3, levels that go down and up, or values that name other rows. */
export function addHierarchy(scores: Scores, scoring: Scoring): void {
  const { kind, relations } = scoring
  if (kind !== 'structure' && kind !== 'machine') return
  const keys = scores.filledColumns.filter(({ profile }) => profile.variety > 0.3 && profile.fill > 0.8)
  const pointsBack = (column: Column): number =>
    Math.max(0, ...keys.flatMap((key) => (key === column ? [] : relations.pointsInto(column, key))))

  for (const column of scores.filledColumns) {
    const { isOutline, isLevel, counts, fill, variety } = column.profile
    const mayNumberRows =
      isUnexplained(column) ||
      scores.of(column, 'rowNumber') > 0 ||
      hasAny(column.header, 'level', 'entry', 'position', 'number')
    if (isOutline && mayNumberRows && variety > (scores.hasSure('machine') ? 0.05 : 0.5))
      scores.raise(column, 'outline', 0.95, kind === 'machine')
    // Among machines, a level is most often a floor.
    if (kind === 'machine' && scores.of(column, 'level') > 0)
      scores.set(column, 'level', isLevel ? 0.45 : 0, true)
    if (
      isLevel &&
      column.header.concepts.size === 0 &&
      column.profile.texts.length > 4 &&
      column.index < 3 &&
      isForeign(scores)
    )
      scores.raise(column, 'level', 0.4)

    const asParent = scores.of(column, 'parent')
    if (asParent > 0) {
      const share = pointsBack(column)
      const isPlain = column.header.concepts.has('parent')
      const mayLackRows = isPlain && (kind === 'structure' || shareKnown(column, scoring.plant.machine) > 0)
      scores.set(
        column,
        'parent',
        share > 0.05 ? asParent + share / 2 : mayLackRows ? 0.8 * asParent : 0,
        !isPlain && kind === 'machine',
      )
    } else if (
      ((isUnexplained(column) && counts < 0.5) ||
        (column.header.unknown > 0 && hasAny(column.header, 'code', 'id', 'number', 'reference'))) &&
      fill < 1 &&
      new Set(column.profile.texts).size > 1 &&
      pointsBack(column) > 0.9
    )
      scores.raise(column, 'parent', 0.45)
  }
}

/** In a list of the parts of several machines, the machine's column groups the rows, and parts come back from group to group. */
export function addMachineColumn(scores: Scores, { kind, relations }: Scoring): void {
  const hasTree = (['machine', 'parent', 'level', 'outline'] as const).some((role) => scores.hasSure(role))
  if (kind !== 'structure' || hasTree) return
  const [name] = scores.candidatesFor('name')
  const [item = name] = scores.candidatesFor('reference')
  for (const column of scores.filledColumns) {
    const { numbers, dates, variety } = column.profile
    if (
      column === name ||
      column === item ||
      numbers + dates >= 0.5 ||
      variety > 0.8 ||
      column.candidates.length > 0
    )
      continue
    const mayName = hasOnly(column.header, 'item', 'name', 'description', 'model', 'party') && !column.isAdded
    const mayGroup =
      hasOnly(column.header, 'zone', 'unit', 'model', 'party', 'name') &&
      !column.isAdded &&
      column.profile.meanLength > 3
    if (mayName && item && column.profile.fill > 0.9 && relations.repeatsAcross(item, column))
      scores.raise(column, 'machine', 0.48)
    else if (mayGroup && relations.isGrouped(column) && (!name || column.index < name.index))
      scores.raise(column, 'machine', 0.4 - column.index / 100)
  }
}
