import { and, eq } from 'drizzle-orm'
import type { CreateMovement, StockLevel } from '#shared/schemas/stock'
import { moveStock, readShelf } from '#server/features/maintenance/stock/move-stock'
import type { Actor } from '#server/features/records/access/actor'
import { visibleTasks } from '#server/features/records/access/find-records'
import { readCurrentId } from '#server/features/records/access/former-ids'
import { recordChange } from '#server/features/records/history/record-change'
import { queuedMoment } from '#server/features/records/history/time-done'
import { db } from '#server/platform/database/client'
import { tasks } from '#server/platform/database/tables'
import { invalid } from '#server/platform/errors'
import { readTask } from './read-tasks'
import { usePart } from './task-parts'

/** Takes a part from stock as one that a task used, so that it counts in its cost and finishing does not take it again. */
export function takeForTask(actor: Actor, taskId: string, movement: CreateMovement): Promise<StockLevel> {
  if (movement.type !== 'use') throw invalid('type', 'notAChoice', { choices: 'use' })
  if (movement.quantity === '0') throw invalid('quantity', 'notPositive')
  return recordChange(actor, 'stock.use', async () => {
    const [task] = await db()
      .select({ id: tasks.id })
      .from(tasks)
      .where(and(eq(tasks.id, taskId), visibleTasks(actor)))
      .for('no key update')
    // The task may have been deleted while this waited on a device. The part has left its shelf all the same.
    if (!task && queuedMoment()) return moveStock(actor, movement)
    if (!task) throw invalid('taskId', 'unknownReference')
    const part = { ...movement, itemId: await readCurrentId(movement.itemId) }
    await usePart(actor, await readTask(actor, taskId), { ...part, stock: 'all' })
    return readShelf(actor, part)
  })
}
