import { pickBy } from 'es-toolkit'
import { Decimal } from '#shared/numbers/decimal'
import type { TaskRow } from '#server/features/records/access/find-records'
import { isSameValue } from '#server/features/exchange/imports/plan/staged'
import type { People } from '../people'
import type { Standing } from '../read/work-words'
import type { TaskReading } from './read-task-row'
import type { StoredTask } from './stored-tasks'

/** The columns of a task that an import writes, as a task has them of which nothing is said. */
export const BLANK_TASK = {
  title: '',
  description: null,
  reference: null,
  type: 'other',
  priority: 'normal',
  status: 'open',
  heldAt: null,
  dropped: null,
  completedAt: null,
  completedBy: null,
  dueDate: null,
  assigneeId: null,
  assigneeText: null,
  createdBy: null,
  reporterText: null,
  cause: null,
  estimateMinutes: null,
  otherCost: null,
} as const satisfies Partial<TaskRow>
export type TaskColumns = Pick<TaskRow, keyof typeof BLANK_TASK>

export const isClosed = (standing: Standing | undefined): boolean =>
  standing === 'finished' || standing === 'skipped' || standing === 'cancelled'

export function standingOf({
  status,
  heldAt,
  dropped,
}: Pick<TaskRow, 'status' | 'heldAt' | 'dropped'>): Standing {
  return status === 'done' ? (dropped ?? 'finished') : heldAt ? 'held' : status
}

/** When a closed task ended, as well as its row tells. It is never later than now. */
export function endOf({ finishedAt, stop, begunAt, dueDate }: TaskReading, now: Date): Date {
  const end =
    finishedAt ??
    (stop?.isTimed ? stop.end : undefined) ??
    begunAt ??
    (dueDate ? new Date(`${dueDate}T12:00Z`) : now)
  return end < now ? end : now
}

/** The columns in which a row differs from its stored task, or from a blank one. */
export function changesOf(
  reading: TaskReading,
  stored: StoredTask | undefined,
  people: People,
  now: Date,
): Partial<TaskColumns> {
  const { title, description, reference, type, priority, dueDate, cause, estimateMinutes } = reading
  const before: TaskColumns = stored ?? BLANK_TASK
  const persons = personsOf(reading, stored, people)
  const said: Partial<TaskColumns> = {
    ...{ title, description, reference, type, priority, dueDate, cause, ...persons },
    ...stateOf(reading, stored, persons.assigneeId ?? before.assigneeId, now),
    estimateMinutes: estimateMinutes && Math.round(estimateMinutes),
    otherCost: otherCostOf(reading, stored),
  }
  return pickBy(said, (value, key) => value !== undefined && !isSameValue(value, before[key]))
}

/** A name that matches no user stays as text. So does that of a user who could not take an open task. */
function personsOf(
  { assignee, reporter, standing, siteId }: TaskReading,
  stored: StoredTask | undefined,
  people: People,
): Partial<TaskColumns> {
  const worker = assignee
    ? isClosed(standing)
      ? people.find(assignee)
      : people.ableAt(assignee, siteId)
    : undefined
  const author = reporter ? people.find(reporter) : undefined
  return {
    ...(assignee !== undefined &&
      assignee !== stored?.assigneeName && {
        assigneeId: worker?.id ?? null,
        assigneeText: worker ? null : assignee,
      }),
    ...(reporter &&
      reporter !== stored?.reporterName &&
      (stored?.createdBy || !author
        ? { reporterText: reporter }
        : { createdBy: author.id, reporterText: null })),
  }
}

function stateOf(
  reading: TaskReading,
  stored: StoredTask | undefined,
  assigneeId: string | null,
  now: Date,
): Partial<TaskColumns> {
  const { row, standing, finishedAt } = reading
  if (!standing) return {}
  const completedAt = isClosed(standing) ? endOf(reading, now).toISOString() : null
  if (stored && standing === standingOf(stored)) {
    const isMoved =
      completedAt &&
      finishedAt &&
      finishedAt < now &&
      Math.abs(Date.parse(completedAt) - Date.parse(stored.completedAt ?? '')) >= 60_000
    return isMoved ? { completedAt } : {}
  }
  // Closing or reopening such a task makes the next one, restarts its machine or returns its parts.
  if (stored && (stored.planId || stored.recurEvery || stored.stopped || stored.costs.parts !== '0')) {
    row.note('status', 'statusKept')
    return {}
  }
  return {
    completedAt,
    status: completedAt ? 'done' : standing === 'in_progress' ? standing : 'open',
    heldAt: standing === 'held' ? now.toISOString() : null,
    dropped: standing === 'skipped' || standing === 'cancelled' ? standing : null,
    completedBy: completedAt && assigneeId,
  }
}

/** The file gives a total. What the task's own labour and parts do not explain is its other cost. */
function otherCostOf({ cost, row }: TaskReading, stored: StoredTask | undefined): string | undefined {
  if (!cost || new Decimal(cost).eq(stored?.costs.total ?? 0)) return undefined
  const rest = new Decimal(cost).minus(stored?.costs.labour ?? 0).minus(stored?.costs.parts ?? 0)
  if (rest.isNegative()) row.leaveOut('cost', 'costBelowOwn')
  return rest.isNegative() ? undefined : rest.toFixed()
}
