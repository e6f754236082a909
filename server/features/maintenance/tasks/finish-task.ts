import { and, eq, isNull, or, sql, type SQL } from 'drizzle-orm'
import type { FinishTask, Task } from '#shared/schemas/tasks'
import type { Actor } from '#server/features/records/access/actor'
import { findTask, type TaskRow } from '#server/features/records/access/find-records'
import { ownerIsVisible } from '#server/features/records/access/site-limits'
import { createComment } from '#server/features/documents/comments/save-comments'
import { recordChange } from '#server/features/records/history/record-change'
import { replaceItem } from '#server/features/catalog/machines/replace-item'
import { moveStock } from '#server/features/maintenance/stock/move-stock'
import { db } from '#server/platform/database/client'
import { comments, NOW, tasks } from '#server/platform/database/tables'
import { invalid, refusal, underPath } from '#server/platform/errors'
import { scheduleNext } from './next-occurrence'
import { readTask } from './read-tasks'

/** Finishes a task with the parts that it used and the replacement that it made: all of it, or none. */
export function finishTask(
  actor: Actor,
  id: string,
  { parts, replacementItemId, note }: FinishTask,
): Promise<Task> {
  return recordChange(actor, 'task.finish', async () => {
    const row = await findTask(actor, id, 'no key update')
    const task = await readTask(actor, id)
    if (task.status === 'done') {
      if (parts.length > 0 || replacementItemId || note)
        throw refusal('conflict', 'alreadyDone', { name: task.completedByName ?? '' })
      return task
    }

    for (const [index, { itemId, quantity, siteId }] of parts.entries()) {
      const shelf = siteId ?? task.siteId
      if (!shelf) throw invalid(`parts.${index}.siteId`, 'required')
      // The ledger of another site may be read by people who cannot see this task.
      const title = task.siteId === null || task.siteId === shelf ? task.title : null
      await underPath(`parts.${index}`, () =>
        moveStock(actor, { type: 'use', itemId, siteId: shelf, quantity, note: title }, id),
      )
    }
    if (replacementItemId) {
      const { linkId } = task
      if (!linkId) throw invalid('replacementItemId', 'taskHasNoLink')
      await underPath('replacement', () =>
        replaceItem(actor, linkId, { itemId: replacementItemId, note: note ?? task.title }),
      )
    }
    if (note) await createComment(actor, { content: note, entityType: 'task', entityId: id }, [])
    await completeTask(actor, row)
    return readTask(actor, id)
  })
}

/** Marks a locked task done, resolves the comments that it came from or has, and schedules the next one. */
export async function completeTask(actor: Actor, task: TaskRow): Promise<void> {
  await db()
    .update(tasks)
    .set({ status: 'done', completedAt: NOW, completedBy: actor.id })
    .where(eq(tasks.id, task.id))
  await db()
    .update(comments)
    .set({ resolvedAt: NOW, resolvedBy: actor.id })
    .where(and(commentsOf(actor, task), isNull(comments.resolvedAt)))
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
