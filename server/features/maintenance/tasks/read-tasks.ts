import { and, eq, getTableColumns, inArray, isNull, ne, sql, type SQL } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import { pick } from 'es-toolkit'
import type { Page } from '#shared/schemas/common'
import { PRIORITIES } from '#shared/choices'
import type { Recurrence, Task, TaskQuery } from '#shared/schemas/tasks'
import type { Actor } from '#server/features/records/access/actor'
import { visibleTasks } from '#server/features/records/access/find-records'
import { readToday, type Today } from '#server/features/plant/sites/site-days'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesTextOrOwner, namedWith } from '#server/platform/database/matching-owners'
import { items, links, sites, tasks, users } from '#server/platform/database/tables'
import { nameIn, subquery } from '#server/platform/database/subquery'
import { found } from '#server/platform/errors'
import { siteOfTask } from './task-place'

const nextTask = alias(tasks, 'next')

const machineName = nameIn(items, tasks.machineId)
const urgency = sql`array_position(${`{${PRIORITIES.join()}}`}::text[], ${tasks.priority})`

function isOverdue(today: Today): SQL<boolean> {
  return sql`coalesce(${tasks.status} <> 'done' and ${tasks.dueDate} < ${today.onRow(siteOfTask)}, false)`
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- only Drizzle can spell it
function selectTasks(today: Today, condition: SQL | undefined) {
  return db()
    .select({
      ...pick(getTableColumns(tasks), [
        'id',
        'version',
        'createdAt',
        'updatedAt',
        'title',
        'description',
        'status',
        'priority',
        'dueDate',
        'assigneeId',
        'machineId',
        'linkId',
        'completedAt',
      ]),
      machineName,
      overdue: isOverdue(today),
      recurrence: sql<Recurrence | null>`case when ${tasks.recurEvery} is not null then json_build_object('every', ${tasks.recurEvery}, 'unit', ${tasks.recurUnit}, 'from', ${tasks.recurFrom}) end`,
      assigneeName: nameIn(users, tasks.assigneeId),
      completedByName: nameIn(users, tasks.completedBy),
      createdById: tasks.createdBy,
      siteId: siteOfTask,
      siteName: nameIn(sites, siteOfTask),
      linkName: subquery(sql<string | null>`(
        select coalesce(${links.nameOverride}, ${items.name}, ${links.label}) from ${links} left join ${items} on ${items.id} = ${links.itemId}
        where ${links.id} = ${tasks.linkId} and ${links.trashId} is null
      )`),
      nextTaskId: subquery(
        sql<
          string | null
        >`(select ${nextTask.id} from ${tasks} ${nextTask} where ${nextTask.previousTaskId} = ${tasks.id} and ${nextTask.trashId} is null)`,
      ),
    })
    .from(tasks)
    .where(condition)
}

export async function listTasks(actor: Actor, query: TaskQuery): Promise<Page<Task>> {
  const today = await readToday()
  const { title, status, dueDate, createdAt, completedAt } = tasks
  const condition = and(
    visibleTasks(actor),
    await matchesTextOrOwner(tasks.searchText, tasks.machineId, query.q, (word) => [
      namedWith(items, items.name, word, and(eq(items.kind, 'machine'), isNull(items.trashId))),
    ]),
    query.status.length > 0 ? inArray(status, query.status) : undefined,
    ...(['priority', 'assigneeId', 'machineId', 'linkId'] as const).map((key) =>
      query[key] ? eq(tasks[key], query[key]) : undefined,
    ),
    query.siteId
      ? sql`(${tasks.siteId} = ${query.siteId} or ${tasks.machineId} in (select ${items.id} from ${items} where ${items.siteId} = ${query.siteId}))`
      : undefined,
    query.overdue === undefined ? undefined : sql`${isOverdue(today)} = ${query.overdue}`,
    // This says nothing new, but lets the index of unfinished tasks be used.
    query.overdue ? ne(status, 'done') : undefined,
  )
  // By default, what is to be done first comes first.
  const next = [sql`${status} = 'done'`, sql`${dueDate}`, sql`-${urgency}`, sql`${createdAt}`]
  const { sort = 'next' } = query
  const choices = {
    next: sql`(${sql.join(next, sql`, `)})`,
    title,
    name: title,
    dueDate,
    priority: urgency,
    createdAt,
    completedAt,
  }
  // An index serves the keys one by one, and not as a row.
  const order = sort === 'next' ? [...next, sql`${tasks.id}`] : ordering(sort, choices, tasks.id)
  return paginate(query, selectTasks(today, condition).orderBy(...order), { from: tasks, where: condition })
}

export async function readTask(actor: Actor, id: string): Promise<Task> {
  return found(await selectTasks(await readToday(), and(eq(tasks.id, id), visibleTasks(actor))))
}
