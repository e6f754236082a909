import { hasAny, hasOnly } from '#server/features/exchange/spreadsheets/headers/read-header'
import { columnFor, type Column } from './column'
import type { Scoring } from './scores'

const holdsText = ({ profile }: Column): boolean =>
  profile.texts.length > 0 && profile.numbers < 0.5 && profile.dates < 0.5

/** Finds a tree that is drawn with one column for each level, and the columns that name a row's machine. */
export function findTiers(columns: Column[], scoring: Scoring): void {
  if (scoring.kind !== 'structure' && scoring.kind !== 'machine') return
  const hasTree = (['level', 'outline', 'parent'] as const).some(
    (target) => columnFor(columns, target)?.filled.length,
  )
  if (!hasTree) {
    const drawn = [numberedLevels(columns), staircase(columns, scoring)].find(({ length }) => length > 1)
    for (const column of drawn ?? []) column.target = 'tier'
    if (!drawn && scoring.kind === 'machine') findSubAssets(columns, scoring)
    if (!drawn && (scoring.kind === 'structure' || columnFor(columns, 'machine'))) findAssemblies(columns)
  }
  findMachineReference(columns, scoring)
}

/** "Level 1", "Level 2" and so on, over names. */
function numberedLevels(columns: Column[]): Column[] {
  return columns.filter(
    (column) =>
      column.header.ordinal !== undefined &&
      holdsText(column) &&
      column.profile.meanLength > 1 &&
      (/^[ln] ?\d$/.test(column.key) ||
        (column.header.concepts.has('level') && !hasAny(column.header, 'location', 'zone', 'category'))),
  )
}

/** Neighbouring columns of which each row fills exactly one, never more than one step further in than the last. */
function staircase(columns: Column[], { relations }: Scoring): Column[] {
  const start = columns.findIndex(
    (column) => holdsText(column) && column.profile.fill < 1 && relations.textsOf(column)[0],
  )
  for (let end = start + 2; start >= 0 && end <= columns.length; end++) {
    const steps = columns.slice(start, end)
    if (!steps.every(holdsText)) break
    const texts = steps.map((column) => relations.textsOf(column))
    const depths = (texts[0] ?? []).map((_, row) =>
      texts.flatMap((cells, depth) => (cells[row] ? depth : [])),
    )
    if (depths.some(({ length }) => length > 1)) break
    if (depths.every(([depth], row) => depth !== undefined && depth <= (depths[row - 1]?.[0] ?? -1) + 1))
      return steps
  }
  return []
}

/** "Equipment, Sub-equipment": the machine's name repeats beside each of its components. */
function findSubAssets(columns: Column[], { relations }: Scoring): void {
  const name = columnFor(columns, 'name')
  const inner = columns.findLast(
    (column) =>
      column.target === 'ignore' &&
      column.profile.words > 0.5 &&
      (column.header.concepts.has('child') ||
        (column.header.concepts.has('item') && column.header.concepts.size === 1)) &&
      !hasAny(column.header, 'location', 'zone', 'category', 'type'),
  )
  if (!name?.header.concepts.has('asset') || !inner || relations.determines(name, inner) > 0.8) return
  name.target = 'machine'
  inner.target = 'name'
  const reference = columnFor(columns, 'reference')
  if (reference && relations.determines(reference, inner) < 0.8) reference.target = 'machineReference'
}

function findAssemblies(columns: Column[]): void {
  for (const column of columns) {
    const { concepts, unknown } = column.header
    const namesAssemblies =
      concepts.has('assembly') && unknown === 0 && hasOnly(column.header, 'assembly', 'name', 'child')
    const repeats = column.profile.variety < 0.8 || column.profile.fill < 0.6
    if (
      column.target === 'ignore' &&
      column.candidates.length === 0 &&
      namesAssemblies &&
      holdsText(column) &&
      repeats
    )
      column.target = 'tier'
  }
}

/** "Machine no." beside "Machine name" is the machine's reference, and not the part's. */
function findMachineReference(columns: Column[], { relations }: Scoring): void {
  const machine = columnFor(columns, 'machine')
  const other = columns.find(
    ({ target, header, profile }) =>
      target === 'ignore' &&
      profile.texts.length > 0 &&
      header.concepts.has('asset') &&
      hasOnly(header, 'asset', 'number', 'code', 'id', 'reference', 'tag', 'name', 'description'),
  )
  if (!machine || !other || columnFor(columns, 'machineReference')) return
  const [name, reference] = other.profile.words > machine.profile.words ? [other, machine] : [machine, other]
  if (relations.determines(reference, name) < 0.9) return
  name.target = 'machine'
  reference.target = 'machineReference'
}
