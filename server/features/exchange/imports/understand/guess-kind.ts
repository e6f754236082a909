import type { RegisterKind, WorkKind } from '#shared/choices'
import type { ContentScores } from '#server/features/exchange/spreadsheets/headers/guess-content'
import { hasAny } from '#server/features/exchange/spreadsheets/headers/read-header'
import { weighWork } from '#server/features/exchange/spreadsheets/headers/work-roles'
import { columnFor, type Column, type SheetColumn } from './column'
import type { Scores } from './scores'
import { TREE_TARGETS } from './shape'

export interface KindGuess {
  kind: RegisterKind
  /** How far it leads the next likeliest. Below 1, it is little more than a guess. */
  lead: number
  /** What it is, if it may be a list of jobs. */
  jobs: WorkKind | undefined
}

/** Whether the columns are clearly those of tasks or of plans. */
export function guessWorkKind(columns: SheetColumn[]): WorkKind | undefined {
  const { task: byHeaders, plan } = weighWork(columns.map(({ title }) => title))
  // A register has each machine once. In a history, the same ones come back, on dated rows.
  const machines = columns.filter(({ header, profile }) => header.concepts.has('asset') && profile.fill > 0.8)
  const isHistory =
    machines.length > 0 &&
    machines.every(({ header, profile }) => profile.variety < 0.5 && !hasAny(header, 'type', 'category')) &&
    columns.some(({ profile }) => profile.dates > 0.8 && profile.fill > 0.8)
  const task = byHeaders + Number(isHistory)
  return Math.max(task, plan) < 3 ? undefined : plan >= task ? 'plan' : 'task'
}

/** `asStructure` is how the columns read if the sheet is taken for a bill of materials. */
export function guessKind(words: ContentScores, asStructure: Scores): KindGuess {
  const isGuessed = (column: Column): boolean =>
    column.role !== undefined &&
    (asStructure.of(column, column.role) < 0.47 || words.stock > 0) &&
    asStructure.rolesOf(column).get(column.role)?.isGuess === true
  const filled = asStructure.filledColumns.filter((column) => !isGuessed(column) && !column.isAdded)
  const quantity = columnFor(filled, 'quantity')
  const tree = filled.filter(({ target }) => TREE_TARGETS.some((one) => one === target))
  const isDrawnAsTree = tree.some(({ target, header }) => target !== 'machine' && !hasAny(header, 'zone'))
  const namesMachines = tree.some(({ target }) => target === 'machine')
  // A stock is often 0 and seldom 1. A quantity in a register or a bill of materials is often 1 and seldom 0.
  const counts = quantity?.profile.texts ?? []
  const shareOf = (pattern: RegExp): number =>
    counts.filter((text) => pattern.test(text)).length / (counts.length || 1)
  const [noughts, ones] = [shareOf(/^0+([.,]0+)?$/), shareOf(/^1([.,]0+)?$/)]

  const isCounted = asStructure.columns.some(({ target }) => target === 'quantity' || target === 'stock')
  const hasDates = filled.some(({ profile }) => profile.dates > 0.8)
  const asParts = words.parts + (isCounted && words.parts < 1.5 ? 0.8 : 0)
  const treeScore = isDrawnAsTree ? (quantity ? 4 : 0.5) : namesMachines ? (quantity ? 2.5 : 0.5) : -0.75
  const ranked = (
    [
      ['piece', asParts + words.stock + (noughts > 0.05 ? 1 : 0) + 0.1],
      [
        'machine',
        words.machines +
          (hasDates && !isCounted ? 1 : 0) +
          (ones > 0.7 ? 0.5 : 0) +
          (isDrawnAsTree && !quantity ? 1 : 0),
      ],
      ['structure', quantity || tree.length > 0 ? asParts + treeScore + (quantity ? words.bom : 0) : 0],
      ['location', words.locations * 2],
    ] satisfies [RegisterKind, number][]
  ).sort((a, b) => b[1] - a[1])
  const [best, next] = ranked
  return {
    kind: best?.[0] ?? 'piece',
    lead: (best?.[1] ?? 0) - (next?.[1] ?? 0),
    jobs:
      words.jobs >= 3.5 && words.jobs > words.stock + words.parts / 2
        ? (guessWorkKind(asStructure.columns) ?? 'task')
        : undefined,
  }
}
