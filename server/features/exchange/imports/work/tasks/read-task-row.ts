import type { TaskType } from '#shared/choices'
import { Decimal } from '#shared/numbers/decimal'
import type { StepDefinition } from '#shared/schemas/steps'
import type { Task } from '#shared/schemas/tasks'
import { LIMITS } from '#shared/limits'
import type { Given, ImportRow } from '#server/features/exchange/imports/plan/import-row'
import { stepsOfLines } from '../read/step-lines'
import { momentOf, readStamp, type Stamp } from '../read/work-cells'
import { priorityOfWord, standingOfWord, typeOfWord, type Standing } from '../read/work-words'
import type { WorkMachine } from '../work-machines'
import { WorkRow, type WorkContext } from '../work-rows'

/** What one row says of a task. `undefined` stands for what it does not say. */
export interface TaskReading {
  row: ImportRow
  id: string | undefined
  reference: Given
  title: string
  description: Given
  machine: WorkMachine | undefined
  /** That of its machine, or its own. */
  siteId: string | null
  type: TaskType | undefined
  standing: Standing | undefined
  priority: Task['priority'] | undefined
  assignee: Given
  reporter: Given
  cause: Given
  dueDate: string | undefined
  /** The earliest thing that the row dates. */
  begunAt: Date | undefined
  finishedAt: Date | undefined
  estimateMinutes: number | null | undefined
  minutes: number | null | undefined
  cost: string | undefined
  steps: StepDefinition[] | undefined
  /** A stop with no `end` goes on. One that `isTimed` has its hour from the file. */
  stop: { start: Date; end: Date | undefined; isTimed: boolean } | undefined
}

export function readTaskRow(
  row: ImportRow,
  context: WorkContext,
  typeCodes: Map<string, TaskType>,
): TaskReading | undefined {
  const { actor, sites, formats, today } = context
  const work = new WorkRow(row, context)
  const machine = work.machine(work.naming)
  if (work.isOut) return undefined
  const siteId =
    machine?.siteId ?? sites.of(row) ?? (actor.siteIds ? sites.byDefault(row) : undefined) ?? null

  const reported = readStamp(row, 'reported', formats)
  const started = readStamp(row, 'started', formats, reported)
  const stopped = readStamp(row, 'stopped', formats, started ?? reported)
  const finished = readStamp(row, 'finished', formats, started ?? stopped ?? reported)
  const restarted = readStamp(row, 'restarted', formats, stopped ?? started ?? reported)
  const at = (stamp: Stamp | undefined, timeIfNone?: string): Date | undefined =>
    stamp && momentOf(stamp, today.zoneOf(siteId), timeIfNone)

  const downtime = work.minutes('downtime')
  const stop =
    machine &&
    stopOf(
      stopped ?? [started, reported].find((one) => one?.clock) ?? started ?? reported ?? finished,
      at(restarted),
      downtime,
      stopped !== undefined,
      at,
    )
  if (downtime && !stop) work.keep('downtime')
  const standing = work.word('status', standingOfWord)
  // A day of completion with no hour takes that at which the machine ran again.
  const endsWithStop = !finished?.clock && restarted?.clock && restarted.day >= (finished?.day ?? '')
  const finishedAt = at(endsWithStop ? restarted : (finished ?? restarted))
  const steps = row.text('steps', LIMITS.longTextLength)
  const costs = row.columns('cost').flatMap((_, nth) => row.price('cost', nth) ?? [])

  const reading = {
    ...{ row, machine, siteId, stop, finishedAt, id: work.id },
    reference: work.label('reference'),
    type: work.word('taskType', (text) => typeCodes.get(text) ?? typeOfWord(text)),
    standing: standing ?? (finishedAt ? 'finished' : undefined),
    priority: work.word('priority', priorityOfWord),
    assignee: work.label('assignee'),
    reporter: work.label('reporter'),
    cause: work.label('cause'),
    dueDate: readStamp(row, 'due', formats)?.day,
    begunAt: at(
      [reported, stopped, started].find((one) => one?.clock && one.day === (reported ?? one).day) ??
        reported ??
        stopped ??
        started,
    ),
    estimateMinutes: work.minutes('estimate'),
    minutes: work.minutes('timeSpent'),
    cost: costs.length > 0 ? Decimal.sum(...costs).toFixed() : undefined,
    steps: steps ? (stepsOfLines(steps) ?? void work.keep('steps')) : undefined,
  }
  const { title, description } = work.texts([
    'description',
    'cause',
    'taskType',
    'reference',
    'machine',
    'machineReference',
  ])
  if (!title) work.leave('namelessRow')
  return title && !work.isOut ? { ...reading, title, description } : undefined
}

function stopOf(
  from: Stamp | undefined,
  restartedAt: Date | undefined,
  minutes: number | null | undefined,
  isSaidStopped: boolean,
  at: (stamp: Stamp | undefined, timeIfNone: string) => Date | undefined,
): TaskReading['stop'] {
  const start = at(from, '00:00:00')
  if (!start || minutes === 0) return undefined
  const end = minutes ? new Date(start.getTime() + Math.round(minutes * 60) * 1000) : restartedAt
  const isKnown = end ? end > start : isSaidStopped
  return isKnown ? { start, end, isTimed: from?.clock !== undefined } : undefined
}
