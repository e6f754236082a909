import { and, desc, eq, isNull } from 'drizzle-orm'
import type { FinishTask, Task } from '#shared/schemas/tasks'
import type { Actor } from '#server/features/records/access/actor'
import { replaceItem } from '#server/features/catalog/machines/replace-item'
import { db } from '#server/platform/database/client'
import { items, links, replacements } from '#server/platform/database/tables'
import { invalid, underPath } from '#server/platform/errors'
import { quantityToFit, usePart } from './task-parts'

/** Records that a task put an item on its link. A task makes one fitting, however often it is reopened and finished. */
export async function fitReplacement(
  actor: Actor,
  task: Task,
  itemId: string,
  { parts, note }: FinishTask,
): Promise<void> {
  const { linkId } = task
  if (!linkId) throw invalid('replacementItemId', 'taskHasNoLink')
  await withdrawFitting(actor, task)
  await underPath('replacement', () =>
    replaceItem(actor, linkId, { itemId, note: note ?? task.title, taskId: task.id }),
  )
  // It may have been taken on the task's page, or before the task was reopened.
  const isTaken = [...parts, ...task.parts.filter(({ used }) => used)].some((part) => part.itemId === itemId)
  if (!isTaken)
    await usePart(actor, task, {
      itemId,
      quantity: await quantityToFit(actor, linkId, itemId),
      stock: 'available',
    })
}

/** Takes back the fitting that a task made, unless the part has been replaced again since or the old one is deleted. */
export async function withdrawFitting(
  actor: Actor,
  { id: taskId, linkId }: Pick<Task, 'id' | 'linkId'>,
): Promise<void> {
  if (!linkId) return
  const [latest] = await db()
    .select({ taskId: replacements.taskId, previousId: items.id, fittedId: links.itemId })
    .from(replacements)
    .innerJoin(links, and(eq(links.id, replacements.linkId), isNull(links.trashId)))
    .leftJoin(items, and(eq(items.id, replacements.previousItemId), isNull(items.trashId)))
    .where(eq(replacements.linkId, linkId))
    .orderBy(desc(replacements.replacedAt))
    .limit(1)
  if (latest?.taskId !== taskId || !latest.previousId) return
  if (latest.previousId !== latest.fittedId)
    await replaceItem(actor, linkId, { itemId: latest.previousId, taskId })
  await db()
    .delete(replacements)
    .where(and(eq(replacements.linkId, linkId), eq(replacements.taskId, taskId)))
}
