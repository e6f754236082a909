import { and, getTableColumns, or, sql, type SQL, type SQLWrapper } from 'drizzle-orm'
import { omit } from 'es-toolkit'
import type { Task } from '#shared/schemas/tasks'
import { taskColumns } from '#server/features/maintenance/tasks/task-columns'
import type { Actor } from '#server/features/records/access/actor'
import { visibleTasks, type TaskRow } from '#server/features/records/access/find-records'
import { forEachInSlices } from '#server/platform/batches'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { subquery } from '#server/platform/database/subquery'
import { downtimes, tasks, taskSteps } from '#server/platform/database/tables'
import type { TaskReading } from './read-task-row'

export interface StoredTask
  extends
    Omit<TaskRow, 'searchText'>,
    Pick<Task, 'costs' | 'minutes' | 'stopped' | 'assigneeName' | 'reporterName'> {
  hasStop: boolean
  hasSteps: boolean
}

const dayOf = (moment: Date | string | null | undefined): string | undefined =>
  moment ? new Date(moment).toISOString().slice(0, 10) : undefined

interface Identity {
  reference: string | null | undefined
  place: string | null
  title: string
  days: (string | null | undefined)[]
}

/**
 * Two programs may give one number to different jobs, so a reference counts only with the machine, and with the title or
 * a day. With no reference, all three must agree.
 */
function keysOf({ reference, place, title, days }: Identity): string[] {
  const known = [...new Set(days.filter(Boolean))]
  const marks = reference
    ? [title, ...known]
    : known.length > 0
      ? known.map((day) => `${title}\n${day}`)
      : [title]
  return marks.map((mark) => `${reference ?? ''}\n${place}\n${mark}`)
}

/** It tells apart jobs of one day that are otherwise alike. */
function exactKeyOf({ reference, place, title }: Identity, createdAt: Date | string): string {
  return [reference, place, title, new Date(createdAt).getTime()].join('\n')
}

/** The tasks that the rows may mean. Each is meant by one row at most, so rows that are alike stay as many tasks. */
export class StoredTasks {
  /** The ids that the rows give and that no new task can take. */
  private readonly takenIds = new Set<string>()
  private readonly byKey = new Map<string, StoredTask[]>()
  private readonly claimed = new Set<StoredTask>()

  static async load(actor: Actor, readings: TaskReading[]): Promise<StoredTasks> {
    const among = (column: SQLWrapper, texts: string[]): SQL =>
      sql`${column} collate "C" in (select json_array_elements_text(${JSON.stringify([...new Set(texts)])}::json))`
    const ids = readings.flatMap(({ id }) => id ?? [])
    const { costs, minutes, stopped, assigneeName, reporterName } = taskColumns
    const rows = await db()
      .select({
        ...omit(getTableColumns(tasks), ['searchText']),
        ...{ costs, minutes, stopped, assigneeName, reporterName },
        hasStop: subquery(
          sql<boolean>`exists (select from ${downtimes} where ${downtimes.taskId} = ${tasks.id})`,
        ),
        hasSteps: subquery(
          sql<boolean>`exists (select from ${taskSteps} where ${taskSteps.taskId} = ${tasks.id})`,
        ),
      })
      .from(tasks)
      .where(
        and(
          visibleTasks(actor),
          or(
            anyOf(tasks.id, ids),
            among(
              tasks.reference,
              readings.flatMap(({ reference }) => reference ?? []),
            ),
            among(
              tasks.title,
              readings.flatMap(({ reference, title }) => (reference ? [] : title)),
            ),
          ),
        ),
      )
      .orderBy(sql`${tasks.number} desc`)

    const stored = new StoredTasks()
    for (const { id } of await db().select({ id: tasks.id }).from(tasks).where(anyOf(tasks.id, ids)))
      stored.takenIds.add(id)
    await forEachInSlices(rows, (task) => {
      const identity = {
        ...task,
        place: task.machineId ?? task.siteId,
        days: [dayOf(task.createdAt), dayOf(task.completedAt), task.dueDate],
      }
      // A row with no date at all means an earlier import of itself.
      const undated =
        task.createdBy === null || task.reporterText !== null ? keysOf({ ...identity, days: [] }) : []
      for (const key of new Set([
        task.id,
        exactKeyOf(identity, task.createdAt),
        ...keysOf(identity),
        ...undated,
      ]))
        if (!stored.byKey.get(key)?.push(task)) stored.byKey.set(key, [task])
    })
    return stored
  }

  claim({
    id,
    reference,
    title,
    machine,
    siteId,
    begunAt,
    finishedAt,
    dueDate,
  }: TaskReading): StoredTask | undefined {
    const days = [dayOf(begunAt ?? finishedAt) ?? dueDate]
    const isFree = id !== undefined && !this.takenIds.has(id)
    const identity = { reference, title, days, place: machine?.id ?? siteId }
    const keys = isFree ? [] : [id ?? '', begunAt ? exactKeyOf(identity, begunAt) : '', ...keysOf(identity)]
    for (const key of keys) {
      const waiting = this.byKey.get(key) ?? []
      for (let task = waiting.pop(); task; task = waiting.pop())
        if (!this.claimed.has(task)) return this.claimed.add(task) && task
    }
    return undefined
  }

  /** A new task keeps the id that an export gave it, so that a second import finds it. */
  takeId(id: string | undefined): string | undefined {
    if (!id || this.takenIds.has(id)) return undefined
    this.takenIds.add(id)
    return id
  }
}
