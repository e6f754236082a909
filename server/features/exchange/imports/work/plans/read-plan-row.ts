import { LIMITS } from '#shared/limits'
import type { CreatePlan, Schedule } from '#shared/schemas/plans'
import { nextDueDate } from '#shared/tasks/schedule'
import { isPlaceholder, textOf } from '#server/features/exchange/spreadsheets/cells'
import type { ImportRow } from '#server/features/exchange/imports/plan/import-row'
import { readBoolean } from '#server/features/exchange/imports/table/read-cell'
import {
  namesRhythm,
  readRhythm,
  unitOfRhythmIn,
  type Rhythm,
} from '#server/features/exchange/spreadsheets/rhythms'
import { stepsOfLines } from '../read/step-lines'
import { readStamp } from '../read/work-cells'
import { priorityOfWord } from '../read/work-words'
import type { MachineNaming, WorkMachine } from '../work-machines'
import { WorkRow, type WorkContext } from '../work-rows'
import type { PlanLookups } from './plan-lookups'

/** What one row says of a plan. `undefined` stands for what it does not say. */
export interface PlanReading {
  row: ImportRow
  id: string | undefined
  machine: WorkMachine | undefined
  input: Omit<CreatePlan, 'machineIds'>
  /** That of its meter. */
  unit: string | undefined
  /** Whether the row says what its dates are counted from. */
  tellsBase: boolean
}

function rhythmOf(row: ImportRow): Rhythm {
  const unitCell = row.label('recurrenceUnit')
  return row.columns('recurrence').reduce<Rhythm>((rhythm, { index, title }) => {
    const cell = row.cells[index]
    if (!cell || isPlaceholder(cell)) return rhythm
    const text = typeof cell === 'object' && cell.kind === 'number' ? cell.value : textOf(cell)
    if (namesRhythm(title) && text.length <= 3)
      return /^(0|no?n?|nein)$/i.test(text) ? rhythm : { ...readRhythm(title), ...rhythm }
    const unit = /^[\d\s.,]+k?$/i.test(text) ? (unitCell ?? unitOfRhythmIn(title)) : undefined
    return { ...readRhythm(`${text} ${unit ?? ''}`), ...rhythm }
  }, {})
}

export function readPlanRow(
  row: ImportRow,
  naming: MachineNaming | undefined,
  context: WorkContext,
  lookups: PlanLookups,
): PlanReading | undefined {
  const { options, sites, formats, people, actor } = context
  const work = new WorkRow(row, context)
  const { time, use } = rhythmOf(row)
  if (!time && !use) {
    const text = row
      .columns('recurrence')
      .map(({ index }) => textOf(row.cells[index]))
      .find((cell) => cell && cell !== '0' && !isPlaceholder(cell))
    if (text || row.columns('recurrence').length === 0)
      row.fail('recurrence', text ? 'notARhythm' : 'planNeedsRhythm', { text: text ?? '' })
    else work.leave('rowHasNoRhythm')
    return undefined
  }

  const itemId = lookups.itemOf(row)
  const categoryId = itemId
    ? undefined
    : (lookups.categoryOf(row) ?? (naming ? undefined : options.categoryId) ?? undefined)
  const machine = itemId || categoryId || row.failed ? undefined : work.machine(naming)
  const siteId = machine ? null : (sites.of(row) ?? (actor.siteIds ? sites.byDefault(row) : null) ?? null)
  if (work.isOut) return undefined
  if (!machine && !itemId && !categoryId) return void row.fail('machine', 'planNeedsTarget')

  const flag = (target: 'fromCompletion' | 'paused'): boolean | undefined =>
    row.columns(target).length > 0 ? row.read(row.columns(target)[0], readBoolean) === 'true' : undefined
  const from = flag('fromCompletion') ? 'completion' : 'due'
  const recurrence: Schedule | null = time ? { ...time, from } : null
  const lastDone = readStamp(row, 'lastDone', formats)?.day
  const [steps, parts] = (['steps', 'parts'] as const).map((target) =>
    row.text(target, LIMITS.longTextLength),
  )
  const leadDays = Number(row.amount('leadDays')?.number)
  const estimate = work.minutes('estimate')
  if (!time) work.keep('due')
  if (
    row.columns('recurrence').filter(({ index }) => row.cells[index]).length >
    Number(Boolean(time)) + Number(Boolean(use))
  )
    work.keep('recurrence')

  const input = {
    ...{ itemId: itemId ?? null, categoryId: categoryId ?? null, siteId, recurrence },
    meter: use
      ? ({ name: work.label('meter') ?? lookups.meterNameFor(use.unit), every: use.every, from } as const)
      : null,
    firstDueDate: time && (readStamp(row, 'due', formats)?.day ?? (lastDone && nextDueDate(time, lastDone))),
    leadDays: Number.isInteger(leadDays) && leadDays >= 0 && leadDays <= 366 ? leadDays : undefined,
    paused: flag('paused'),
    priority: work.word('priority', priorityOfWord),
    assigneeId: work.word('assignee', (name) => people.ableAt(name, machine?.siteId ?? siteId)?.id),
    estimateMinutes: estimate && Math.round(estimate),
    steps: steps ? (stepsOfLines(steps) ?? void work.keep('steps')) : undefined,
    parts: parts ? (lookups.partsOf(parts) ?? void work.keep('parts')) : undefined,
  }
  const { title, description } = work.texts(['description', 'steps', 'recurrence'])
  if (!title) work.leave('namelessRow')
  if (!title || work.isOut) return undefined
  return {
    row,
    machine,
    id: work.id,
    unit: use?.unit,
    tellsBase: flag('fromCompletion') !== undefined,
    input: { ...input, title, description },
  }
}
