import { and, eq, isNotNull, sql, type SQL } from 'drizzle-orm'
import type { Task, TimeSpent } from '#shared/schemas/tasks'
import { readPlant } from '#server/features/plant/settings/plant-settings'
import type { Actor } from '#server/features/records/access/actor'
import { findTask } from '#server/features/records/access/find-records'
import { recordChange } from '#server/features/records/history/record-change'
import { timeDone } from '#server/features/records/history/time-done'
import { anyOf, insertMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { taskTimes, users } from '#server/platform/database/tables'
import { invalid } from '#server/platform/errors'
import { readTask } from './read-tasks'
import { markBegun } from './task-steps'

/** Each person has their own timer. It runs on the server, so a closed page does not stop it. */
export function setTimer(actor: Actor, taskId: string, running: boolean): Promise<Task> {
  return recordChange(actor, 'task.time', async () => {
    const task = await findTask(actor, taskId, 'no key update')
    const isOwn = sql`${taskTimes.userId} = ${actor.id}`
    if (!running) await stopTimers(taskId, isOwn)
    else {
      await markBegun(task)
      const [own] = await db()
        .select()
        .from(taskTimes)
        .where(and(eq(taskTimes.taskId, taskId), isOwn))
        .orderBy(taskTimes.runningSince)
      if (!own)
        await db()
          .insert(taskTimes)
          .values({
            taskId,
            userId: actor.id,
            minutes: 0,
            runningSince: timeDone(),
            rate: (await readPlant()).hourlyRate,
          })
      else if (!own.runningSince)
        await db().update(taskTimes).set({ runningSince: timeDone() }).where(eq(taskTimes.id, own.id))
    }
    return readTask(actor, taskId)
  })
}

export async function stopTimers(taskId: string, which?: SQL): Promise<void> {
  await db()
    .update(taskTimes)
    .set({
      minutes: sql`${taskTimes.minutes} + greatest(0, round(extract(epoch from ${timeDone()} - ${taskTimes.runningSince}) / 60))`,
      runningSince: null,
    })
    .where(and(eq(taskTimes.taskId, taskId), isNotNull(taskTimes.runningSince), which))
}

type Person = Pick<typeof taskTimes.$inferSelect, 'userId' | 'personText'>
const isSamePerson = (a: Person, b: Person): boolean => a.userId === b.userId && a.personText === b.personText

/** Replaces the time of a task. A person who already had some keeps the rate of that day. */
export async function saveTime(
  actor: Actor,
  taskId: string,
  spent: TimeSpent[],
  keepsOthers: boolean = false,
): Promise<void> {
  const entries = spent.map(({ minutes, userId, personName = null }) => ({
    ...{ taskId, minutes, userId: userId ?? (personName ? null : actor.id) },
    personText: userId ? null : personName,
  }))
  const known = await db()
    .select({ id: users.id })
    .from(users)
    .where(
      anyOf(
        users.id,
        entries.flatMap(({ userId }) => userId ?? []),
      ),
    )
  const unknown = entries.findIndex(({ userId }) => userId && !known.some(({ id }) => id === userId))
  if (unknown >= 0) throw invalid(`time.${unknown}.userId`, 'unknownReference')

  const before = await db().select().from(taskTimes).where(eq(taskTimes.taskId, taskId))
  const replaced = before.filter((row) => !keepsOthers || entries.some((entry) => isSamePerson(row, entry)))
  await db()
    .delete(taskTimes)
    .where(
      anyOf(
        taskTimes.id,
        replaced.map(({ id }) => id),
      ),
    )
  const { hourlyRate } = await readPlant()
  const rateOf = (entry: (typeof entries)[number]): string | null =>
    before.find((row) => isSamePerson(row, entry))?.rate ?? hourlyRate
  await insertMany(
    taskTimes,
    entries.filter(({ minutes }) => minutes > 0).map((entry) => ({ ...entry, rate: rateOf(entry) })),
  )
}
