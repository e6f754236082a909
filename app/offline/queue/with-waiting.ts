import type { Page } from '#shared/schemas/common'
import type { Downtime } from '#shared/schemas/downtimes'
import type { Meter } from '#shared/schemas/meters'
import type { StockLevel } from '#shared/schemas/stock'
import type { Task } from '#shared/schemas/tasks'
import { matchesTaskQuery } from '../held/match-tasks'
import { isAbout, withRealIds } from './queue-state'
import type { QueuedWrite } from './queued-write'

// An answer as it will be once the server has the writes that it lacks. Comments and photos show apart, as waiting.

const momentOf = ({ queuedAt }: QueuedWrite): string => new Date(queuedAt).toISOString()

function begun(task: Task): Task {
  return task.status === 'open' ? { ...task, status: 'in_progress' } : task
}

function withStep(task: Task, write: QueuedWrite): Task {
  const value = withRealIds(String(write.body.value ?? '')) || null
  const steps = task.steps.map((step) => {
    if (!write.path.endsWith(step.id)) return step
    const isOutside =
      Number(value) < Number(step.min ?? -Infinity) || Number(value) > Number(step.max ?? Infinity)
    const failed =
      step.type === 'check' ? value === 'fail' : step.type === 'number' && value !== null && isOutside
    return { ...step, value, failed, doneAt: value && momentOf(write), doneByName: null }
  })
  return { ...begun(task), steps }
}

function withTimer(task: Task, write: QueuedWrite): Task {
  const { userId, key, queuedAt, body } = write
  const own = task.time.find((time) => time.userId === userId)
  const before = own ?? { id: key, userId, personName: null, minutes: 0, runningSince: null }
  const ran = before.runningSince ? Math.round((queuedAt - Date.parse(before.runningSince)) / 60_000) : 0
  const after = body.running
    ? { ...before, runningSince: before.runningSince ?? momentOf(write) }
    : { ...before, runningSince: null, minutes: before.minutes + Math.max(0, ran) }
  return {
    ...(body.running ? begun(task) : task),
    time: [...task.time.filter((time) => time !== own), after],
  }
}

function finished(task: Task, write: QueuedWrite): Task {
  if (task.status === 'done') return task
  const stopped = task.stopped && write.body.stillStopped === true
  return {
    ...task,
    status: 'done',
    outcome: 'finished',
    overdue: false,
    onHold: false,
    stopped,
    completedAt: momentOf(write),
  }
}

/** A needed part that was taken on the task's page counts as used, so that finishing does not offer to take it again. */
function withTaken(task: Task, lacking: QueuedWrite[]): Task {
  const used = lacking
    .filter(({ kind, body }) => kind === 'take' && withRealIds(String(body.taskId)) === withRealIds(task.id))
    .flatMap(({ key, body }) => {
      const needed = task.parts.find(({ itemId }) => itemId === body.itemId)
      return needed ? { ...needed, id: key, quantity: String(body.quantity), used: true } : []
    })
  return used.length > 0 ? { ...task, parts: [...task.parts, ...used] } : task
}

const ON_TASK: Partial<Record<QueuedWrite['kind'], typeof finished>> = {
  step: withStep,
  timer: withTimer,
  finish: finished,
}

function taskAfter(task: Task, lacking: QueuedWrite[]): Task {
  return lacking
    .filter((write) => isAbout(write, task.id))
    .reduce((before, write) => ON_TASK[write.kind]?.(before, write) ?? before, withTaken(task, lacking))
}

function tasksAfter(page: Page<Task>, lacking: QueuedWrite[], query: Query): Page<Task> {
  const reported = lacking
    .flatMap(({ preview }) => (preview && page.page === 1 ? withRealIds(preview) : []))
    .filter((task) => !page.items.some(({ id }) => id === task.id))
  const items = [...reported.reverse(), ...page.items].flatMap((before) => {
    const task = taskAfter(before, lacking)
    const isAsListed = task === before && page.items.includes(before)
    return isAsListed || matchesTaskQuery(task, query) ? task : []
  })
  return { ...page, items, totalItems: page.totalItems + items.length - page.items.length }
}

/** The stop that a waiting fault will begin. Its version is 0. */
function stopOf({ id, title, machineId, machineName, createdAt, createdById }: Task): Downtime {
  return {
    ...{ id, version: 0, createdAt, updatedAt: createdAt, createdById, taskId: id, taskTitle: title },
    ...{ machineId: machineId ?? '', machineName: machineName ?? '' },
    ...{ startedAt: createdAt, endedAt: null, planned: false, note: null },
  }
}

function ongoingStopsAfter(page: Page<Downtime>, lacking: QueuedWrite[], query: Query): Page<Downtime> {
  const begun = lacking
    .flatMap(({ preview }) => (preview?.stopped ? stopOf(withRealIds(preview)) : []))
    .filter(
      ({ machineId, id }) => machineId === query.machineId && !page.items.some(({ taskId }) => taskId === id),
    )
  const isEnded = ({ taskId }: Downtime): boolean =>
    lacking.some(
      (write) => write.kind === 'finish' && !write.body.stillStopped && isAbout(write, taskId ?? ''),
    )
  const items = [...page.items, ...begun].filter((stop) => !isEnded(stop))
  return { ...page, items, totalItems: page.totalItems + items.length - page.items.length }
}

function meterAfter(meter: Meter, lacking: QueuedWrite[]): Meter {
  const last = lacking.findLast(
    (write) => write.kind === 'reading' && !write.body.at && isAbout(write, meter.id),
  )
  const value = String(last?.body.value)
  return last && !Number.isNaN(Number(value))
    ? { ...meter, value, total: null, readAt: momentOf(last) }
    : meter
}

function shelfAfter(shelf: StockLevel, lacking: QueuedWrite[]): StockLevel {
  const taken = lacking
    .flatMap(({ kind, body }) =>
      kind === 'take' ? [body] : kind === 'finish' && Array.isArray(body.parts) ? body.parts : [],
    )
    .filter(({ itemId, siteId }) => itemId === shelf.itemId && siteId === shelf.siteId)
    .reduce((sum, { quantity }) => sum + (Number(quantity) || 0), 0)
  if (taken === 0) return shelf
  const left = Math.max(0, Number((Number(shelf.quantity) - taken).toFixed(6)))
  return { ...shelf, quantity: String(left), isLow: left < Number(shelf.minimum) }
}

function withRows<T>(page: Page<T>, after: (row: T) => T): Page<T> {
  return { ...page, items: page.items.map(after) }
}

/** The casts hold because the path decides the type of the answer. */
export function withWaiting(path: string, query: Query, answer: unknown, lacking: QueuedWrite[]): unknown {
  if (lacking.length === 0 || !answer) return answer
  if (/^tasks\/[^/]+$/.test(path)) return taskAfter(answer as Task, lacking)
  if (path === 'tasks') return tasksAfter(answer as Page<Task>, lacking, query)
  if (path === 'downtimes' && query.open) return ongoingStopsAfter(answer as Page<Downtime>, lacking, query)
  if (path === 'meters') return withRows(answer as Page<Meter>, (meter) => meterAfter(meter, lacking))
  if (path === 'stock') return withRows(answer as Page<StockLevel>, (shelf) => shelfAfter(shelf, lacking))
  return answer
}
