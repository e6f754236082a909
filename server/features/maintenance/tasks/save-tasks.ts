import { and, eq, sql } from 'drizzle-orm'
import type { CreateTask, EditTasks, Task, UpdateTask } from '#shared/schemas/tasks'
import { returnPartsOf } from '#server/features/maintenance/stock/reverse-movement'
import { endStops, startStopFor } from '#server/features/maintenance/stops/downtimes'
import type { Actor } from '#server/features/records/access/actor'
import { findTask, visibleTasks, type TaskRow } from '#server/features/records/access/find-records'
import { assertFresh, recordChange } from '#server/features/records/history/record-change'
import { timeDone } from '#server/features/records/history/time-done'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { downtimes, NOW, tasks } from '#server/platform/database/tables'
import { found, invalid } from '#server/platform/errors'
import { closeTask, reopenComments } from './finish-task'
import { advancePlanOf, makeRoomToReopen } from './next-occurrence'
import { readTask } from './read-tasks'
import { saveNeededParts } from './task-parts'
import { assertCanWorkAt, itemOnLink, placeOf, placeWithId, siteOfTask } from './task-place'
import { saveSteps } from './task-steps'
import { stopTimers } from './task-time'
import { withdrawFitting } from './task-fitting'

export function createTask(
  actor: Actor,
  { status, steps, parts, stopped, placeId, ...input }: CreateTask,
): Promise<Task> {
  return recordChange(actor, 'task.create', async () => {
    const labelled = placeId && !input.machineId ? await placeWithId(placeId) : {}
    const columns = await columnsOf(actor, { ...input, ...labelled }, undefined)
    const task = found(
      await db()
        .insert(tasks)
        .values({
          ...columns,
          title: input.title,
          type: input.type ?? (input.recurrence ? 'planned' : stopped ? 'fault' : 'other'),
          status: status === 'done' ? 'open' : status,
          createdBy: actor.id,
          createdAt: timeDone(),
        })
        .returning(),
    )
    await saveWork(actor, task, { steps, parts, stopped: stopped || undefined })
    if (status === 'done') await closeTask(actor, task)
    return readTask(actor, task.id)
  })
}

export function updateTask(
  actor: Actor,
  id: string,
  { version, status, steps, parts, stopped, returnParts, ...input }: UpdateTask,
): Promise<Task> {
  return recordChange(actor, 'task.update', async () => {
    const before = await findTask(actor, id, 'no key update')
    assertFresh(before, version)
    const isReopened = before.status === 'done' && status !== undefined && status !== 'done'
    if (input.onHold && (status ?? before.status) === 'done') throw invalid('onHold', 'taskClosed')
    if (isReopened) await makeRoomToReopen(before)

    const unfinished = status &&
      status !== 'done' && { status, completedAt: null, completedBy: null, dropped: null, missed: null }
    const task = found(
      await db()
        .update(tasks)
        .set({ ...(await columnsOf(actor, input, before)), ...unfinished, updatedAt: NOW })
        .where(eq(tasks.id, id))
        .returning(),
    )
    // A stop that is going on is that of the task's machine.
    if (task.machineId !== before.machineId) await endStops(eq(downtimes.taskId, id))
    await saveWork(actor, task, { steps, parts, stopped })
    if (input.onHold) await stopTimers(id)
    if (status === 'done' && before.status !== 'done') await closeTask(actor, task)
    if (isReopened) {
      await reopenComments(actor, before)
      if (returnParts) await withdrawFitting(actor, before)
      if (returnParts) await returnPartsOf(actor, id)
      await advancePlanOf(task)
    }
    return readTask(actor, id)
  })
}

async function saveWork(actor: Actor, task: TaskRow, { steps, parts, stopped }: UpdateTask): Promise<void> {
  if (steps) await saveSteps(task, steps)
  if (parts) await saveNeededParts(task.id, parts)
  if (stopped) await startStopFor(actor, task)
  if (stopped === false) await endStops(eq(downtimes.taskId, task.id))
}

/** Assigns, dates or ranks many tasks as one edit. */
export function editTasks(actor: Actor, { ids, ...edit }: EditTasks): Promise<{ count: number }> {
  return recordChange(actor, 'task.update', async () => {
    const areChosen = and(anyOf(tasks.id, ids), visibleTasks(actor))
    const rows = await db()
      .select({ siteId: siteOfTask })
      .from(tasks)
      .where(areChosen)
      .orderBy(tasks.id)
      .for('no key update')
    if (rows.length < new Set(ids).size) throw invalid('ids', 'unknownReference')
    for (const siteId of new Set(rows.map((row) => row.siteId)))
      if (edit.assigneeId) await assertCanWorkAt(edit.assigneeId, { siteId, machineId: null, linkId: null })

    const { assigneeId, dueDate } = edit
    const recurAnchor =
      dueDate === undefined
        ? undefined
        : sql`case when ${tasks.dueDate} = ${dueDate} then ${tasks.recurAnchor} else ${dueDate}::date end`
    await db()
      .update(tasks)
      .set({
        ...edit,
        recurAnchor,
        assigneeText: assigneeId === undefined ? undefined : null,
        updatedAt: NOW,
      })
      .where(areChosen)
    return { count: rows.length }
  })
}

async function columnsOf(
  actor: Actor,
  {
    recurrence,
    onHold,
    ...input
  }: Omit<UpdateTask, 'status' | 'steps' | 'parts' | 'stopped' | 'returnParts'>,
  before: TaskRow | undefined,
): Promise<Partial<TaskRow>> {
  const place = await placeOf(actor, input, before)
  const assigneeId = input.assigneeId === undefined ? before?.assigneeId : input.assigneeId
  const isMoved = place.machineId !== before?.machineId || place.siteId !== before.siteId
  if (assigneeId && (assigneeId !== before?.assigneeId || isMoved)) await assertCanWorkAt(assigneeId, place)

  if (recurrence && before?.planId) throw invalid('recurrence', 'repeatsByPlan')
  const rule = recurrence !== undefined && {
    recurEvery: recurrence?.every ?? null,
    recurUnit: recurrence?.unit ?? null,
    recurFrom: recurrence?.from ?? null,
  }
  const dueDate = input.dueDate === undefined ? before?.dueDate : input.dueDate
  // The series restarts from the due date when someone sets that date, or when the recurrence changes to count in
  // months.
  const startsAnew = dueDate !== before?.dueDate || (rule && isByMonths(rule) !== isByMonths(before))
  return {
    ...{ ...input, ...place, ...rule },
    ...(startsAnew && { recurAnchor: dueDate }),
    ...(place.linkId !== before?.linkId && { itemId: await itemOnLink(place.linkId) }),
    ...(input.assigneeId !== undefined && { assigneeText: null }),
    ...(onHold === true && { heldAt: before?.heldAt ?? new Date().toISOString() }),
    ...(onHold === false && { heldAt: null, holdReason: null }),
  }
}

function isByMonths(rule: Pick<TaskRow, 'recurUnit' | 'recurFrom'> | undefined): boolean {
  return rule?.recurFrom === 'due' && (rule.recurUnit === 'month' || rule.recurUnit === 'year')
}
