import { eq } from 'drizzle-orm'
import { assertRole, type Actor } from '#server/features/records/access/actor'
import { findTask, type TaskRow } from '#server/features/records/access/find-records'
import { attachmentsOf, moveToTrash } from '#server/features/records/history/move-to-trash'
import { recordChange } from '#server/features/records/history/record-change'
import { tasks } from '#server/platform/database/tables'

export function deleteTask(actor: Actor, id: string): Promise<void> {
  return recordChange(actor, 'task.delete', async () => {
    const task = await findTask(actor, id, 'update')
    if (task.createdBy !== actor.id) assertRole(actor, 'manager')
    await trashTask(actor, task)
  })
}

export function trashTask(actor: Actor, { id, title, machineId }: TaskRow): Promise<void> {
  return moveToTrash(actor, { id, type: 'task', name: title, ownerId: machineId }, [
    [tasks, eq(tasks.id, id)],
    ...attachmentsOf(id),
  ])
}
