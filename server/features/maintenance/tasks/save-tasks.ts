import { eq } from 'drizzle-orm'
import type { CreateTask, Task, UpdateTask } from '#shared/schemas/tasks'
import type { Actor } from '#server/features/records/access/actor'
import { findTask, type TaskRow } from '#server/features/records/access/find-records'
import { assertFresh, recordChange } from '#server/features/records/history/record-change'
import { db } from '#server/platform/database/client'
import { NOW, tasks } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'
import { completeTask, reopenComments } from './finish-task'
import { readTask } from './read-tasks'
import { assertCanWorkAt, placeOf } from './task-place'

export function createTask(actor: Actor, { status, ...input }: CreateTask): Promise<Task> {
  return recordChange(actor, 'task.create', async () => {
    const columns = await columnsOf(actor, input, undefined)
    const task = found(
      await db()
        .insert(tasks)
        .values({
          ...columns,
          title: input.title,
          status: status === 'done' ? 'open' : status,
          createdBy: actor.id,
        })
        .returning(),
    )
    if (status === 'done') await completeTask(actor, task)
    return readTask(actor, task.id)
  })
}

export function updateTask(
  actor: Actor,
  id: string,
  { version, status, ...input }: UpdateTask,
): Promise<Task> {
  return recordChange(actor, 'task.update', async () => {
    const before = await findTask(actor, id, 'no key update')
    assertFresh(before, version)
    const reopening = status && status !== 'done' && { status, completedAt: null, completedBy: null }
    const task = found(
      await db()
        .update(tasks)
        .set({ ...(await columnsOf(actor, input, before)), ...reopening, updatedAt: NOW })
        .where(eq(tasks.id, id))
        .returning(),
    )
    if (status === 'done' && before.status !== 'done') await completeTask(actor, task)
    if (reopening) await reopenComments(actor, before)
    return readTask(actor, id)
  })
}

async function columnsOf(
  actor: Actor,
  { recurrence, ...input }: Omit<UpdateTask, 'status'>,
  before: TaskRow | undefined,
): Promise<Partial<TaskRow>> {
  const place = await placeOf(actor, input, before)
  const assigneeId = input.assigneeId === undefined ? before?.assigneeId : input.assigneeId
  const isMoved = place.machineId !== before?.machineId || place.siteId !== before.siteId
  if (assigneeId && (assigneeId !== before?.assigneeId || isMoved)) await assertCanWorkAt(assigneeId, place)

  const rule = recurrence !== undefined && {
    recurEvery: recurrence?.every ?? null,
    recurUnit: recurrence?.unit ?? null,
    recurFrom: recurrence?.from ?? null,
  }
  const dueDate = input.dueDate === undefined ? before?.dueDate : input.dueDate
  // The series restarts from the due date when someone sets that date, or when the recurrence changes to count in
  // months.
  const startsAnew = dueDate !== before?.dueDate || (rule && isByMonths(rule) !== isByMonths(before))
  return { ...input, ...place, ...rule, ...(startsAnew && { recurAnchor: dueDate }) }
}

function isByMonths(rule: Pick<TaskRow, 'recurUnit' | 'recurFrom'> | undefined): boolean {
  return rule?.recurFrom === 'due' && (rule.recurUnit === 'month' || rule.recurUnit === 'year')
}
