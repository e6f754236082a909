import { eq } from 'drizzle-orm'
import type { PgUpdateSetSource } from 'drizzle-orm/pg-core'
import { pick } from 'es-toolkit'
import { nextDueDate } from '#shared/tasks/next-due-date'
import type { Actor } from '#server/features/records/access/actor'
import type { TaskRow } from '#server/features/records/access/find-records'
import { readToday } from '#server/features/plant/sites/site-days'
import { db } from '#server/platform/database/client'
import { NOW, tasks } from '#server/platform/database/tables'
import { trashTask } from './delete-task'
import { canWorkAt, siteOf } from './task-place'

const CARRIED_OVER = [
  'title',
  'description',
  'priority',
  'machineId',
  'linkId',
  'siteId',
  'createdBy',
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
  const wanted = await occurrenceAfter(task)
  const [made] = await db().select().from(tasks).where(eq(tasks.previousTaskId, task.id)).for('no key update')
  // The next occurrence is done or has its own successor, so there is nothing to schedule.
  if (made && (made.status === 'done' || (await db().$count(tasks, eq(tasks.previousTaskId, made.id))) > 0))
    return
  if (made && !made.trashId) return bringUpToDate(actor, made, wanted)
  if (!wanted) return

  // A deleted occurrence leaves the series, so that restoring it does not start a second one.
  if (made) await update(made, { previousTaskId: null, recurEvery: null, recurUnit: null, recurFrom: null })
  await db()
    .insert(tasks)
    .values({ ...wanted, previousTaskId: task.id })
}

async function occurrenceAfter(task: TaskRow): Promise<Occurrence | undefined> {
  const { recurEvery, recurUnit, recurFrom, assigneeId } = task
  if (!recurEvery || !recurUnit) return undefined
  const last = (recurFrom === 'due' && task.dueDate) || (await readToday()).on(await siteOf(task))
  const recurAnchor = (recurFrom === 'due' && task.recurAnchor) || last
  return {
    ...pick(task, [...CARRIED_OVER, ...RULE]),
    assigneeId: assigneeId && (await canWorkAt(assigneeId, task)) ? assigneeId : null,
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

async function update({ id }: TaskRow, columns: PgUpdateSetSource<typeof tasks>): Promise<void> {
  await db().update(tasks).set(columns).where(eq(tasks.id, id))
}
