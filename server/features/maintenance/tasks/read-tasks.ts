import { and, eq, getTableColumns, inArray, sql, type SQL } from 'drizzle-orm'
import { pick } from 'es-toolkit'
import type { Page } from '#shared/schemas/common'
import { PRIORITIES } from '#shared/choices'
import type { Recurrence, Task, TaskQuery } from '#shared/schemas/tasks'
import type { Actor } from '#server/features/records/access/actor'
import { visibleTasks } from '#server/features/records/access/find-records'
import { readToday, type Today } from '#server/features/plant/sites/site-days'
import { db } from '#server/platform/database/client'
import { matchesColumns, ordering, paginate } from '#server/platform/database/lists'
import { tasks } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'
import { siteOfTask } from './task-place'

const userName = (column: string): SQL<string | null> =>
  sql`(select name from users where users.id = tasks.${sql.raw(column)})`
const machineName = sql<string | null>`(select name from items where items.id = tasks.machine_id)`
const urgency = sql`array_position(${`{${PRIORITIES.join()}}`}::text[], priority)`

function isOverdue(today: Today): SQL<boolean> {
  return sql`coalesce(status <> 'done' and due_date < ${today.onRow(siteOfTask)}, false)`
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
      recurrence: sql<Recurrence | null>`case when recur_every is not null then json_build_object('every', recur_every, 'unit', recur_unit, 'from', recur_from) end`,
      assigneeName: userName('assignee_id'),
      completedByName: userName('completed_by'),
      createdById: tasks.createdBy,
      siteId: siteOfTask,
      siteName: sql<string | null>`(select name from sites where sites.id = ${siteOfTask})`,
      linkName: sql<string | null>`(
        select coalesce(name_override, items.name, label) from links left join items on items.id = item_id
        where links.id = tasks.link_id and links.trash_id is null
      )`,
      nextTaskId: sql<
        string | null
      >`(select id from tasks next where next.previous_task_id = tasks.id and next.trash_id is null)`,
    })
    .from(tasks)
    .where(condition)
}

export async function listTasks(actor: Actor, query: TaskQuery): Promise<Page<Task>> {
  const today = await readToday()
  const { title, description, status, dueDate, createdAt, completedAt } = tasks
  const condition = and(
    visibleTasks(actor),
    matchesColumns([title, description, machineName], query.q),
    query.status.length > 0 ? inArray(status, query.status) : undefined,
    ...(['priority', 'assigneeId', 'machineId', 'linkId'] as const).map((key) =>
      query[key] ? eq(tasks[key], query[key]) : undefined,
    ),
    query.siteId
      ? sql`(site_id = ${query.siteId} or machine_id in (select id from items where site_id = ${query.siteId}))`
      : undefined,
    query.overdue === undefined ? undefined : sql`${isOverdue(today)} = ${query.overdue}`,
  )
  // By default, what is to be done first comes first.
  const next = sql`(status = 'done', ${dueDate}, -${urgency}, ${createdAt})`
  const order = ordering(
    query.sort ?? 'next',
    { next, title, name: title, dueDate, priority: urgency, createdAt, completedAt },
    tasks.id,
  )
  return paginate(query, selectTasks(today, condition).orderBy(...order), db().$count(tasks, condition))
}

export async function readTask(actor: Actor, id: string): Promise<Task> {
  return found(await selectTasks(await readToday(), and(eq(tasks.id, id), visibleTasks(actor))))
}
