import type { Language, MessageKey, Problem } from '#shared/messages/problem'
import type { Question } from '#shared/schemas/imports'
import { textOf } from '#server/features/exchange/spreadsheets/cells'
import { hasAny, readHeader } from '#server/features/exchange/spreadsheets/headers/read-header'
import type { Sheet } from '#server/features/exchange/spreadsheets/sheet'
import { describeProblem } from '#server/platform/translate'
import { nameKey } from '../table/name-key'
import { columnFor, type Column } from '../understand/column'
import type { ImportRow } from './import-row'
import type { MachineLevels } from './places-above'
import type { Plans } from './plan-list'
import type { RepeatedStock } from './stock-plan'

// The questions that only show once the rows are read.

interface Asking {
  id: string
  column?: Column
  message: Problem
  choices: Record<string, MessageKey>
  suggested: string
  skippable?: true
}

function questionOf({ column, message, choices, ...rest }: Asking, language: Language): Question {
  return {
    ...rest,
    column: column?.label ?? null,
    message: describeProblem(message, language),
    choices: Object.entries(choices).map(([value, key]) => ({
      value,
      label: describeProblem({ key }, language),
    })),
  }
}

const cellOf = (row: ImportRow | undefined, column: Column | undefined): string =>
  textOf(row?.cells[column?.index ?? -1])
const failsWith = (row: ImportRow, ...keys: MessageKey[]): boolean =>
  row.problems.some(({ problem }) => keys.includes(problem.key))

export function askEncoding({ encodingDoubt, encoding }: Sheet, language: Language): Question[] {
  if (!encodingDoubt) return []
  const choices = encodingDoubt.map((one) => ({
    value: one.encoding,
    label: `${one.example} (${one.encoding})`,
  }))
  const message = describeProblem({ key: 'askEncoding' }, language)
  return [{ id: 'encoding', column: null, message, choices, suggested: encoding }]
}

/** A sheet that calls its top rows assemblies, or that is named as a bill of materials, is about one machine. */
export function askTopRows({ columns }: Plans, fileName: string, language: Language): Question {
  const isAboutSeveral = hasAny(readHeader(fileName), 'asset') && !hasAny(readHeader(fileName), 'bom')
  const namesAssemblies = columns.some(
    ({ target, header }) => target === 'tier' && hasAny(header, 'assembly'),
  )
  const suggested = isAboutSeveral && !namesAssemblies ? 'machines' : 'parts'
  const choices = { machines: 'eachAMachine', parts: 'partsOfOne' } as const
  return questionOf({ id: 'topRows', message: { key: 'askTopRows' }, choices, suggested }, language)
}

export function askMachineLevel({ examples, likeliest }: MachineLevels, language: Language): Question {
  const labelOf = (names: string[], depth: number): string =>
    describeProblem(
      {
        key: 'levelWithExamples',
        params: { level: depth + 1, examples: names.map((name) => name.slice(0, 40)).join(' · ') },
      },
      language,
    )
  return {
    id: 'machineLevel',
    column: null,
    message: describeProblem({ key: 'askMachineLevel' }, language),
    choices: examples.map((names, depth) => ({ value: String(depth), label: labelOf(names, depth) })),
    suggested: String(likeliest),
  }
}

/**
 * Asks about rows that share a reference but differ. If their names begin alike, it suggests that they are one item.
 */
export function askSharedReferences({ rows, columns, answers }: Plans, language: Language): Question[] {
  const [name, column] = [columnFor(columns, 'name'), columnFor(columns, 'reference')]
  const inDoubt = rows.filter(
    (row) =>
      cellOf(row, column) && failsWith(row, 'sameReferenceOtherName', 'contradictsRow', 'matchesSeveral'),
  )
  if (inDoubt.length === 0 || answers.sharedReferences) return []
  const byReference = Map.groupBy(rows, (row) => nameKey(cellOf(row, column)))
  const sharing = inDoubt
    .map((row) => ({ row, all: byReference.get(nameKey(cellOf(row, column))) ?? [] }))
    .filter(({ all }) => all.length > 1)
  const [example] = sharing
  if (!example) return []

  const bare = (row: ImportRow | undefined): string => nameKey(cellOf(row, name)).replace(/[^\p{L}\d]/gu, '')
  const alike = sharing.filter(
    ({ row, all }) => bare(row).startsWith(bare(all[0])) || bare(all[0]).startsWith(bare(row)),
  )
  const hasSerials = columns.some(({ header }) => hasAny(header, 'serial'))
  const params = {
    text: cellOf(example.row, column),
    first: String(example.all[0]?.number),
    row: String(example.row.number),
    count: sharing.length,
  }
  return [
    questionOf(
      {
        id: 'sharedReferences',
        column,
        message: { key: 'askSharedReferences', params },
        choices: { distinct: 'differentThings', same: 'oneThing' },
        suggested:
          alike.length > sharing.length / 2 && !hasSerials && !failsWith(example.row, 'matchesSeveral')
            ? 'same'
            : 'distinct',
        skippable: true,
      },
      language,
    ),
  ]
}

/** A machine that is named on one row only, and never again, most often heads the rows under it. */
export function askBlankMachine({ rows, columns }: Plans, language: Language): Question[] {
  const column = columnFor(columns, 'machine')
  const blank = rows.find((row) => failsWith(row, 'machineNeeded'))
  if (!blank || !column) return []
  const message = { key: 'askBlankMachine', params: { row: String(blank.number) } } as const
  const suggested = column.profile.variety > 0.8 && blank !== rows[0] ? 'above' : 'catalog'
  const choices = { above: 'inMachineAbove', catalog: 'inCatalogOnly' } as const
  return [questionOf({ id: 'blankMachine', column, message, choices, suggested, skippable: true }, language)]
}

/**
 * When all the rows of a part give the same stock, they are either batches to add up, or one stock repeated for each
 * machine.
 */
export function settleRepeatedStock(
  { stock, columns, shape }: Plans,
  answer: RepeatedStock | undefined,
  language: Language,
): { repeated: RepeatedStock; questions: Question[] } {
  if (answer || shape !== 'list') return { repeated: answer ?? 'once', questions: [] }
  const shelves = stock.findRepeated()
  const [entries] = shelves
  const [first, second] = entries?.map(({ row }) => row) ?? []
  const differing = columns.filter((column) => cellOf(first, column) !== cellOf(second, column))
  if (!entries || differing.some(({ header }) => hasAny(header, 'batch', 'serial', 'store')))
    return { repeated: 'add', questions: [] }

  const column = columnFor(columns, 'stock')
  const isPerMachine =
    differing.some(({ header }) => hasAny(header, 'asset', 'supplier')) &&
    column?.header.concepts.has('stock')
  // If several parts each have the same count, other than 1, on all their rows, the stock was repeated and these are
  // not batches.
  const isCopied = shelves.filter(([entry]) => entry?.quantity?.number !== '1').length > 2
  const repeated = isPerMachine || isCopied ? 'once' : 'add'
  const name = cellOf(first, columnFor(columns, 'name')) || cellOf(first, columnFor(columns, 'reference'))
  const message = {
    key: 'askRepeatedStock',
    params: { name, count: entries.length, text: cellOf(first, column) },
  } as const
  const choices = { add: 'addThemUp', once: 'countOnce' } as const
  return {
    repeated,
    questions: [questionOf({ id: 'repeatedStock', column, message, choices, suggested: repeated }, language)],
  }
}

/** Once the user has answered, a row that still has no name is skipped, and is no longer a problem. */
export function settleNamelessRows({ rows, columns, answers }: Plans, language: Language): Question[] {
  const nameless = rows.filter((row) => row.problems.length === 1 && failsWith(row, 'nameNeeded'))
  const [first] = nameless
  if (!first) return []
  if (!answers.namelessRows) {
    const message = {
      key: 'askNamelessRows',
      params: { row: String(first.number), count: nameless.length },
    } as const
    // The last rows of a form often have their code already, and nothing else.
    const isPrenumbered =
      nameless.length > 2 &&
      nameless.at(-1) === rows.at(-1) &&
      nameless.every(({ cells }) => cells.filter(Boolean).length === 1)
    const choices = { name: 'nameAfterOtherCells', skip: 'leaveThemOut' } as const
    return [
      questionOf(
        {
          id: 'namelessRows',
          column: columnFor(columns, 'name'),
          message,
          choices,
          suggested: isPrenumbered ? 'skip' : 'name',
          skippable: true,
        },
        language,
      ),
    ]
  }
  for (const row of nameless) row.skip('namelessRow')
  return []
}

/**
 * A single repeated row is probably a mistake. Several, with no reference, suggest a register with one row for each
 * identical machine.
 */
export function askRepeatedMachines(
  { rows, columns, answers, items }: Plans,
  language: Language,
): Question[] {
  const [name, reference] = [columnFor(columns, 'name'), columnFor(columns, 'reference')]
  const listsMachines = items.index.all.every(({ kind }) => kind === 'machine')
  const repeats = rows.filter(
    (row) => row.outcome === 'skipped' && row.reasonToSkip === 'repeatsRow' && !cellOf(row, reference),
  )
  if (!listsMachines || repeats.length < 3 || answers.repeatedMachines) return []
  const message = {
    key: 'askRepeatedMachines',
    params: { name: cellOf(repeats[0], name), count: repeats.length },
  } as const
  const choices = { separate: 'eachAMachine', once: 'repeatsOfOne' } as const
  return [
    questionOf({ id: 'repeatedMachines', column: name, message, choices, suggested: 'separate' }, language),
  ]
}
