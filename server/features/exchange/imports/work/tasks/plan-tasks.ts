import { randomUUIDv7 } from 'node:crypto'
import type { TaskType } from '#shared/choices'
import type { Problem } from '#shared/messages/problem'
import { readWorkHeader } from '#server/features/exchange/spreadsheets/headers/work-roles'
import { forEachInSlices } from '#server/platform/batches'
import type { ImportRow } from '#server/features/exchange/imports/plan/import-row'
import { columnFor } from '#server/features/exchange/imports/understand/column'
import { typeOfWord } from '../read/work-words'
import { settleTypeCodes, type Asker } from '../work-questions'
import type { WorkContext } from '../work-rows'
import { readTaskRow, type TaskReading } from './read-task-row'
import { StoredTasks, type StoredTask } from './stored-tasks'
import { BLANK_TASK, changesOf, endOf, isClosed, type TaskColumns } from './task-changes'

const MINUTE_MS = 60_000
const STALE_MS = 365 * 24 * 60 * MINUTE_MS

/** A task as it will be. It gets the time, the stop and the steps of its row only if it has none of its own. */
export interface PlannedTask extends Pick<TaskReading, 'row' | 'machine' | 'siteId' | 'stop' | 'steps'> {
  id: string
  stored: StoredTask | undefined
  columns: TaskColumns
  createdAt: string
  minutes: number
}

export async function planTasks(
  rows: ImportRow[],
  context: WorkContext,
  asker: Asker,
  notices: Problem[],
): Promise<PlannedTask[]> {
  const { actor, columns, people } = context
  const now = new Date()
  const typeCodes = settleTypeCodes(columns, asker)
  const readings: TaskReading[] = []
  await forEachInSlices(rows, (row) => {
    const reading = readTaskRow(row, context, typeCodes)
    if (reading) readings.push(reading)
  })

  const index = await StoredTasks.load(actor, readings)
  const matches = new Map<TaskReading, StoredTask | undefined>()
  await forEachInSlices(readings, (reading) => matches.set(reading, index.claim(reading)))
  const fresh = readings.filter((reading) => !matches.get(reading))
  settleStandings(fresh, context, asker, now)
  const usualType = usualTypeIn(context)
  await forEachInSlices(fresh, (reading) => (reading.type ??= usualType(reading)))
  spreadStops(readings)
  if (fresh.some((one) => isClosed(one.standing) && !(one.finishedAt ?? one.begunAt ?? one.dueDate)))
    notices.push({ key: 'undatedTasks' })

  const planned: PlannedTask[] = []
  await forEachInSlices(readings, (reading) => {
    const { row, machine, siteId, stop, standing, begunAt } = reading
    const stored = matches.get(reading)
    const changes = changesOf(reading, stored, people, now)
    const ended = isClosed(standing) ? endOf(reading, now) : now
    // The stop of a closed task has ended. If the row does not say when, there is none to record.
    const end = stop?.end ?? (isClosed(standing) ? reading.finishedAt : undefined)
    const takesStop = !stored || (!stored.hasStop && stored.machineId === machine?.id)
    const hasStop =
      stop && takesStop && standing !== 'cancelled' && (end ? end > stop.start : !isClosed(standing))
    const task: PlannedTask = {
      ...{ row, machine, siteId, stored },
      id: stored?.id ?? index.takeId(reading.id) ?? randomUUIDv7(),
      columns: { ...(stored ?? BLANK_TASK), ...changes },
      createdAt: (begunAt && begunAt < ended ? begunAt : ended).toISOString(),
      minutes: stored?.minutes ? 0 : Math.round(reading.minutes ?? 0),
      steps: stored?.hasSteps ? undefined : reading.steps,
      stop: hasStop ? { ...stop, end } : undefined,
    }
    const isChanged = Object.keys(changes).length > 0 || task.minutes > 0 || task.steps || task.stop
    row.outcome = !stored ? 'create' : isChanged ? 'update' : 'unchanged'
    planned.push(task)
  })
  return planned
}

/** Whether the new tasks whose rows do not say so are done. The other columns mostly tell, and otherwise the user does. */
function settleStandings(readings: TaskReading[], { columns }: WorkContext, asker: Asker, now: Date): void {
  const untold = readings.filter(({ standing }) => !standing)
  if (untold.length === 0) return
  const hasStatus = columnFor(columns, 'status') !== undefined
  const tellsOfPast = ({ minutes, stop, cost, cause }: TaskReading): boolean =>
    Boolean(minutes || stop?.end || cost || cause)
  const isStale = ({ begunAt, dueDate }: TaskReading): boolean =>
    (dueDate ? Date.parse(dueDate) : (begunAt?.getTime() ?? 0)) < now.getTime() - STALE_MS
  const mostly = (holds: (reading: TaskReading) => boolean): boolean =>
    untold.filter(holds).length > untold.length / 2
  const isPast = mostly(tellsOfPast)
  const isToDo =
    !isPast && !mostly(isStale) && (columnFor(columns, 'due') ?? columnFor(columns, 'finished')) !== undefined
  const answer =
    !hasStatus && (isPast || isToDo)
      ? isPast
        ? 'finished'
        : 'open'
      : asker.ask<'finished' | 'open'>(
          'standing',
          { key: 'askStanding', params: { count: untold.length, row: String(untold[0]?.row.number) } },
          [
            ['finished', 'theyAreDone'],
            ['open', 'theyAreToDo'],
          ],
          isToDo ? 'open' : 'finished',
        )
  for (const reading of untold) reading.standing = answer
}

/** With no type of its own, a task is a fault if the file is a log of faults, and else what its title says. */
function usualTypeIn({ columns }: WorkContext): (reading: TaskReading) => TaskType {
  const isOfFaults =
    !columnFor(columns, 'taskType') &&
    columns.some(
      ({ target, title }) =>
        target === 'cause' || (target === 'name' && readWorkHeader(title).concepts.has('problem')),
    )
  return ({ title, stop }) => (isOfFaults ? 'fault' : (typeOfWord(title) ?? (stop ? 'fault' : 'other')))
}

/** Stops that have a day and no hour are set one after another, since stops that touch would count as one failure. */
function spreadStops(readings: TaskReading[]): void {
  const freeFrom = new Map<string, number>()
  for (const { machine, stop } of readings) {
    if (!stop?.end || stop.isTimed) continue
    const key = `${machine?.id} ${stop.start.getTime()}`
    const shift = (freeFrom.get(key) ?? stop.start.getTime()) - stop.start.getTime()
    stop.start = new Date(stop.start.getTime() + shift)
    stop.end = new Date(stop.end.getTime() + shift)
    freeFrom.set(key, stop.end.getTime() + MINUTE_MS)
  }
}
