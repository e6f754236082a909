import { and, eq, gte, inArray, isNotNull, isNull, lte, ne, or, sql, type SQL } from 'drizzle-orm'
import { PRIORITIES } from '#shared/choices'
import type { Page } from '#shared/schemas/common'
import type { Task, TaskQuery } from '#shared/schemas/tasks'
import type { Actor } from '#server/features/records/access/actor'
import { hasTaskNumber, visibleTasks } from '#server/features/records/access/find-records'
import { readToday, type Today } from '#server/features/plant/sites/site-days'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesTextOrOwner, namedWith } from '#server/platform/database/matching-owners'
import { items, NEXT_FIRST, tasks } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'
import { criticality, isStopped, taskColumns } from './task-columns'
import { siteOfTask } from './task-place'

const urgency = sql`array_position(${`{${PRIORITIES.join()}}`}::text[], ${tasks.priority})`

export function isOverdue(today: Today): SQL<boolean> {
  return sql`coalesce(${tasks.status} <> 'done' and ${tasks.dueDate} < ${today.onRow(siteOfTask)}, false)`
}

export function isOnSite(siteId: string): SQL {
  return sql`(${tasks.siteId} = ${siteId} or ${tasks.machineId} in (select ${items.id} from ${items} where ${items.siteId} = ${siteId}))`
}

export async function tasksMatching(actor: Actor, query: TaskQuery, today: Today): Promise<SQL | undefined> {
  const matchesWords = await matchesTextOrOwner(tasks.searchText, tasks.machineId, query.q, (word) => [
    namedWith(items, items.name, word, and(eq(items.kind, 'machine'), isNull(items.trashId))),
  ])
  return and(
    visibleTasks(actor),
    or(matchesWords, hasTaskNumber(query.q)),
    query.status.length > 0 ? inArray(tasks.status, query.status) : undefined,
    query.type.length > 0 ? inArray(tasks.type, query.type) : undefined,
    ...(['priority', 'assigneeId', 'machineId', 'linkId', 'planId'] as const).map((key) =>
      query[key] ? eq(tasks[key], query[key]) : undefined,
    ),
    query.dueFrom ? gte(tasks.dueDate, query.dueFrom) : undefined,
    query.dueTo ? lte(tasks.dueDate, query.dueTo) : undefined,
    query.siteId ? isOnSite(query.siteId) : undefined,
    query.onHold === undefined ? undefined : (query.onHold ? isNotNull : isNull)(tasks.heldAt),
    query.overdue === undefined ? undefined : sql`${isOverdue(today)} = ${query.overdue}`,
    // This says nothing new, but lets the index of unfinished tasks be used.
    query.overdue || query.onHold ? ne(tasks.status, 'done') : undefined,
  )
}

/** By default, open faults come first: those that stop their machine, then by its criticality, the newest first. */
export function orderOfTasks(sort: string = 'next'): SQL[] {
  const { title, number, dueDate, createdAt, completedAt } = tasks
  const ofFault = (key: SQL): SQL => sql`case when ${NEXT_FIRST[0]} = 0 then ${key} end`
  const faultKeys = [sql`not ${isStopped}`, criticality, sql`-${urgency}`, sql`-${number}`].map(ofFault)
  const next = [...NEXT_FIRST, ...faultKeys, sql`-${urgency}`, sql`${createdAt}`]
  const choices = {
    next: sql`(${sql.join(next, sql`, `)})`,
    title,
    name: title,
    number,
    dueDate,
    priority: urgency,
    createdAt,
    completedAt,
  }
  // An index serves the keys one by one, and not as a row.
  return sort === 'next' ? [...next, sql`${number}`] : ordering(sort, choices, tasks.id)
}

export async function listTasks(actor: Actor, query: TaskQuery): Promise<Page<Task>> {
  const today = await readToday()
  const condition = await tasksMatching(actor, query, today)
  // The page is chosen first, so that steps and costs are gathered for its rows alone.
  const ids = db()
    .select({ id: tasks.id })
    .from(tasks)
    .where(condition)
    .orderBy(...orderOfTasks(query.sort))
  const page = await paginate(query, ids, { from: tasks, where: condition })
  const listed = page.items.map(({ id }) => id)
  const byId = new Map((await selectTasks(today, anyOf(tasks.id, listed))).map((task) => [task.id, task]))
  return { ...page, items: listed.flatMap((id) => byId.get(id) ?? []) }
}

export function selectTasks(today: Today, condition: SQL | undefined): Promise<Task[]> {
  return db()
    .select({ ...taskColumns, overdue: isOverdue(today) })
    .from(tasks)
    .where(condition)
}

export async function readTask(actor: Actor, id: string): Promise<Task> {
  return found(await selectTasks(await readToday(), and(eq(tasks.id, id), visibleTasks(actor))))
}
