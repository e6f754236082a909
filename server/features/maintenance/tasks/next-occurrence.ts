import { and, eq, isNull, ne, sql } from 'drizzle-orm'
import type { PgUpdateSetSource } from 'drizzle-orm/pg-core'
import { pick } from 'es-toolkit'
import { nextDueDate } from '#shared/tasks/schedule'
import { advancePlans, ofPlans } from '#server/features/maintenance/scheduling/advance-plans'
import { assigneeBySite, makeTasks } from '#server/features/maintenance/scheduling/make-tasks'
import { IS_UNTOUCHED, trashTask, withdrawTask } from '#server/features/maintenance/scheduling/trash-task'
import type { Actor } from '#server/features/records/access/actor'
import type { TaskRow } from '#server/features/records/access/find-records'
import { readToday } from '#server/features/plant/sites/site-days'
import { queuedMoment } from '#server/features/records/history/time-done'
import { db } from '#server/platform/database/client'
import { NOW, planTargets, taskParts, tasks, taskSteps } from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'
import { siteOf } from './task-place'

const CARRIED_OVER = [
  'title',
  'description',
  'priority',
  'machineId',
  'linkId',
  'siteId',
  'createdBy',
  'type',
  'itemId',
  'estimateMinutes',
] as const
const RULE = ['recurEvery', 'recurUnit', 'recurFrom'] as const

type Occurrence = Pick<
  TaskRow,
  (typeof CARRIED_OVER | typeof RULE)[number] | 'assigneeId' | 'dueDate' | 'recurAnchor'
>

/**
 * Leaves a task that was just finished with exactly one next occurrence, or with none if it does not repeat.
 * A task that is finished a second time may already have one, made from what it said the first time.
 */
export async function scheduleNext(actor: Actor, task: TaskRow): Promise<void> {
  if (task.planTargetId) return advancePlanOf(task)
  const wanted = await occurrenceAfter(task)
  const [made] = await db().select().from(tasks).where(eq(tasks.previousTaskId, task.id)).for('no key update')
  // The next occurrence is done or has its own successor, so there is nothing to schedule.
  if (made && (made.status === 'done' || (await db().$count(tasks, eq(tasks.previousTaskId, made.id))) > 0))
    return
  if (made && !made.trashId) return bringUpToDate(actor, made, wanted)
  if (!wanted) return

  // A deleted occurrence leaves the series, so that restoring it does not start a second one.
  if (made) await update(made, { previousTaskId: null, recurEvery: null, recurUnit: null, recurFrom: null })
  await repeat(task, wanted)
}

/** A task that repeats is its own plan: the next one gets its steps, with nothing entered, and the parts that it needs. */
async function repeat(task: TaskRow, { assigneeId, ...columns }: Occurrence): Promise<void> {
  const { text, type, unit, min, max, meterName, settingName, setting } = taskSteps
  const steps = await db()
    .select({ text, type, unit, min, max, meterName, settingName, setting })
    .from(taskSteps)
    .where(eq(taskSteps.taskId, task.id))
    .orderBy(taskSteps.position)
  const needed = await db()
    .select()
    .from(taskParts)
    .where(and(eq(taskParts.taskId, task.id), eq(taskParts.used, false)))
  const parts = needed.flatMap(({ itemId, quantity }) => (itemId ? { itemId, quantity } : []))
  await makeTasks({ columns, assigneeId, parts }, [
    { columns: { previousTaskId: task.id }, siteId: await siteOf(task), steps },
  ])
}

/** Moves a task's plan on, on that task's machine or installation alone. */
export async function advancePlanOf({ planId, planTargetId }: TaskRow): Promise<void> {
  if (planId && planTargetId) await advancePlans(and(ofPlans([planId]), eq(planTargets.id, planTargetId)))
}

/** A plan has one open task for each place. Before a task is reopened, the one that followed it goes, if nobody has touched it. */
export async function makeRoomToReopen({ id, planTargetId }: TaskRow): Promise<void> {
  if (!planTargetId) return
  const isOpenThere = and(
    eq(tasks.planTargetId, planTargetId),
    ne(tasks.status, 'done'),
    isNull(tasks.trashId),
  )
  const [later] = await db()
    .select({ id: tasks.id, number: tasks.number, isUntouched: IS_UNTOUCHED })
    .from(tasks)
    .where(isOpenThere)
    .for('update')
  const isLast =
    (await db().$count(
      planTargets,
      and(
        eq(planTargets.id, planTargetId),
        sql`${id} in (${planTargets.previous} ->> 'taskId', ${planTargets.taskId}::text)`,
      ),
    )) > 0
  // An older task only comes back to be corrected, and its plan goes on without it.
  if (!isLast) return update({ id }, { planTargetId: null })
  if (later && !later.isUntouched)
    throw refusal('conflict', 'nextTaskBegun', { number: String(later.number) })
  if (later) await withdrawTask(later.id)
}

async function occurrenceAfter(task: TaskRow): Promise<Occurrence | undefined> {
  const { recurEvery, recurUnit, recurFrom, assigneeId } = task
  if (!recurEvery || !recurUnit) return undefined
  const { dayOf } = (await readToday()).calendarOf(await siteOf(task))
  const last = (recurFrom === 'due' && task.dueDate) || dayOf(queuedMoment() ?? new Date().toISOString())
  const recurAnchor = (recurFrom === 'due' && task.recurAnchor) || last
  return {
    ...pick(task, [...CARRIED_OVER, ...RULE]),
    assigneeId: (await assigneeBySite(assigneeId))(await siteOf(task)),
    recurAnchor,
    dueDate: nextDueDate({ every: recurEvery, unit: recurUnit }, last, recurAnchor),
  }
}

/**
 * A next occurrence that nobody has edited is rebuilt from the task. An edited one keeps its edits, and only its date
 * changes.
 */
async function bringUpToDate(actor: Actor, made: TaskRow, wanted: Occurrence | undefined): Promise<void> {
  if (made.updatedAt === made.createdAt)
    return wanted ? update(made, { ...wanted, createdAt: NOW }) : trashTask(actor, made)
  const hasOwnDate = made.recurAnchor === made.dueDate
  if (wanted && made.recurEvery && made.status === 'open' && !hasOwnDate)
    await update(made, pick(wanted, ['dueDate', 'recurAnchor']))
}

async function update({ id }: Pick<TaskRow, 'id'>, columns: PgUpdateSetSource<typeof tasks>): Promise<void> {
  await db().update(tasks).set(columns).where(eq(tasks.id, id))
}
