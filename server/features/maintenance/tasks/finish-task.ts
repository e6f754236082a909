import { and, eq, isNull, lte, or, sql, type SQL } from 'drizzle-orm'
import type { DropTask, FinishTask, Task } from '#shared/schemas/tasks'
import type { Actor } from '#server/features/records/access/actor'
import { findTask, type TaskRow } from '#server/features/records/access/find-records'
import { readCurrentId } from '#server/features/records/access/former-ids'
import { ownerIsVisible } from '#server/features/records/access/site-limits'
import { createComment } from '#server/features/documents/comments/save-comments'
import { assertFresh, recordChange } from '#server/features/records/history/record-change'
import { deleteStopsOf, endStops } from '#server/features/maintenance/stops/downtimes'
import { queuedMoment, timeDone } from '#server/features/records/history/time-done'
import { db } from '#server/platform/database/client'
import { comments, downtimes, tasks } from '#server/platform/database/tables'
import { refusal, underPath } from '#server/platform/errors'
import { scheduleNext } from './next-occurrence'
import { readTask } from './read-tasks'
import { fitReplacement } from './task-fitting'
import { usePart } from './task-parts'
import { saveTime, stopTimers } from './task-time'

/** Finishes a task with its time, the parts that it used and the replacement that it made: all of it, or none. */
export function finishTask(actor: Actor, id: string, input: FinishTask): Promise<Task> {
  const { parts, replacementItemId, note, time, cause, otherCost, stillStopped } = input
  return recordChange(actor, 'task.finish', async () => {
    const row = await findTask(actor, id, 'no key update')
    const task = await readTask(actor, id)
    if (task.status === 'done') {
      if (parts.length > 0 || replacementItemId || note || time?.length || cause || otherCost)
        throw refusal('conflict', 'alreadyDone', { name: task.completedByName ?? '' })
      return task
    }
    assertFresh(row, input.version)

    const used = await Promise.all(
      parts.map(async (part) => ({ ...part, itemId: await readCurrentId(part.itemId) })),
    )
    for (const [index, part] of used.entries())
      await underPath(`parts.${index}`, () => usePart(actor, task, part))
    if (replacementItemId)
      await fitReplacement(actor, task, await readCurrentId(replacementItemId), { ...input, parts: used })
    if (time) await saveTime(actor, id, time, input.keepOtherTime)
    if (note) await createComment(actor, { content: note, entityType: 'task', entityId: id }, [])
    await closeTask(actor, row, { cause, otherCost }, stillStopped)
    return readTask(actor, id)
  })
}

/** Closes a task whose work is not done. A plan, or a task that repeats, goes on to its next date. */
export function dropTask(
  actor: Actor,
  id: string,
  dropped: NonNullable<TaskRow['dropped']>,
  { note, removeStop }: DropTask = {},
): Promise<Task> {
  return recordChange(actor, dropped === 'skipped' ? 'task.skip' : 'task.cancel', async () => {
    const task = await findTask(actor, id, 'no key update')
    if (task.status === 'done' && task.dropped !== dropped) throw refusal('conflict', 'taskClosed')
    if (task.status !== 'done') {
      if (note) await createComment(actor, { content: note, entityType: 'task', entityId: id }, [])
      if (removeStop) await deleteStopsOf(actor, id)
      await closeTask(actor, task, { dropped })
    }
    return readTask(actor, id)
  })
}

/**
 * Marks a locked task done, ends its timers and its stop, resolves the comments that it came from or has, and schedules
 * the next one.
 */
export async function closeTask(
  actor: Actor,
  task: TaskRow,
  details: Partial<Pick<TaskRow, 'cause' | 'otherCost' | 'dropped'>> = {},
  stillStopped: boolean = false,
): Promise<void> {
  const completedAt = sql`greatest(${timeDone()}, ${task.createdAt}::timestamptz)`
  await db()
    .update(tasks)
    .set({
      ...details,
      status: 'done',
      completedAt,
      completedBy: actor.id,
      heldAt: null,
      holdReason: null,
    })
    .where(eq(tasks.id, task.id))
  await stopTimers(task.id)
  if (!stillStopped) await endStops(eq(downtimes.taskId, task.id))
  // What others wrote while the finish waited in a queue has not been dealt with.
  const wasThere = or(lte(comments.createdAt, completedAt), sql`${comments.authorId} = ${actor.id}`)
  await db()
    .update(comments)
    .set({ resolvedAt: completedAt, resolvedBy: actor.id })
    .where(and(commentsOf(actor, task), isNull(comments.resolvedAt), queuedMoment() ? wasThere : undefined))
  await scheduleNext(actor, task)
}

/** Reopens the comments that finishing the task resolved. They are recognised by having the task's completion time. */
export async function reopenComments(actor: Actor, task: TaskRow): Promise<void> {
  if (!task.completedAt) return
  // The task's timestamp was read with millisecond precision, so the comparison is truncated too.
  const wasResolvedWithIt = sql`date_trunc('milliseconds', ${comments.resolvedAt}) = ${task.completedAt}`
  await db()
    .update(comments)
    .set({ resolvedAt: null, resolvedBy: null })
    .where(and(commentsOf(actor, task), wasResolvedWithIt))
}

function commentsOf(actor: Actor, { id }: TaskRow): SQL | undefined {
  return and(
    or(eq(comments.convertedTaskId, id), eq(comments.ownerId, id)),
    ownerIsVisible(actor, comments.ownerId),
  )
}
