import { getTableColumns, sql, type SQL } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import { pick } from 'es-toolkit'
import type { Recurrence, Task } from '#shared/schemas/tasks'
import { LINK_NAME } from '#server/features/records/access/owner-columns'
import { isoText, nameIn, subquery } from '#server/platform/database/subquery'
import {
  comments,
  documents,
  downtimes,
  IS_ONGOING,
  items,
  links,
  meters,
  planTargets,
  sites,
  stockLevels,
  taskParts,
  tasks,
  taskSteps,
  taskTimes,
  users,
} from '#server/platform/database/tables'
import { siteOfTask } from './task-place'

const other = alias(tasks, 'other')
const part = alias(items, 'part')

const liveTask = (condition: SQL): SQL<string | null> =>
  subquery(sql`(select ${other.id} from ${tasks} ${other} where ${condition} and ${other.trashId} is null)`)
const countOn = (table: typeof documents | typeof comments): SQL<number> =>
  subquery(
    sql`(select count(*)::int from ${table} where ${table.ownerId} = ${tasks.id} and ${table.trashId} is null)`,
  )

export const machineName = nameIn(items, tasks.machineId)
export const isStopped = subquery(
  sql<boolean>`exists (select from ${downtimes} where ${downtimes.taskId} = ${tasks.id} and ${IS_ONGOING})`,
)
export const criticality = subquery(
  sql<
    Task['criticality']
  >`(select ${items.criticality} from ${items} where ${items.id} = ${tasks.machineId})`,
)
export const assigneeName = sql<
  string | null
>`coalesce(${nameIn(users, tasks.assigneeId)}, ${tasks.assigneeText})`

/** True of a step that failed, or whose number is out of its limits. */
export const STEP_FAILED = subquery(sql<boolean>`coalesce(case ${taskSteps.type}
  when 'check' then ${taskSteps.value} = 'fail'
  when 'number' then ${taskSteps.value}::numeric < ${taskSteps.min} or ${taskSteps.value}::numeric > ${taskSteps.max} end, false)`)

const steps = subquery(sql<Task['steps']>`to_json(array(
  select json_build_object(
    'id', ${taskSteps.id}, 'text', ${taskSteps.text}, 'type', ${taskSteps.type}, 'unit', ${taskSteps.unit},
    'min', ${taskSteps.min}::text, 'max', ${taskSteps.max}::text, 'meterName', ${taskSteps.meterName},
    'settingName', ${taskSteps.settingName}, 'setting', ${taskSteps.setting}, 'value', ${taskSteps.value}, 'failed', ${STEP_FAILED},
    'doneAt', ${isoText(taskSteps.doneAt)}, 'doneByName', ${nameIn(users, taskSteps.doneBy)},
    'followUpId', ${liveTask(sql`${other.id} = ${taskSteps.followUpId}`)})
  from ${taskSteps} where ${taskSteps.taskId} = ${tasks.id} order by ${taskSteps.position}))`)

const parts = subquery(sql<Task['parts']>`to_json(array(
  select json_build_object(
    'id', ${taskParts.id}, 'itemId', ${part.id}, 'kind', ${part.kind}, 'name', ${part.name}, 'reference', ${part.reference}, 'unit', ${part.unit},
    'quantity', ${taskParts.quantity}::text, 'used', ${taskParts.used}, 'price', ${taskParts.price}::text,
    'inStock', ${stockLevels.quantity}::text, 'bin', ${stockLevels.bin})
  from ${taskParts} join ${items} ${part} on ${part.id} = ${taskParts.itemId}
  left join ${stockLevels} on ${stockLevels.itemId} = ${part.id} and ${stockLevels.siteId} = ${siteOfTask}
  where ${taskParts.taskId} = ${tasks.id} and (${taskParts.used} or ${part.trashId} is null) order by ${part.name}, ${taskParts.id}))`)

const time = subquery(sql<Task['time']>`to_json(array(
  select json_build_object(
    'id', ${taskTimes.id}, 'userId', ${taskTimes.userId}, 'personName', coalesce(${nameIn(users, taskTimes.userId)}, ${taskTimes.personText}),
    'minutes', ${taskTimes.minutes}, 'runningSince', ${isoText(taskTimes.runningSince)})
  from ${taskTimes} where ${taskTimes.taskId} = ${tasks.id} order by ${taskTimes.id}))`)

/** One row, `sums`, with the `labour`, the `parts` and the `rest` that a task cost. */
export const COST_SUMS = sql`(select
  (select coalesce(round(sum(${taskTimes.minutes} * ${taskTimes.rate}) / 60, 2), 0) from ${taskTimes} where ${taskTimes.taskId} = ${tasks.id}) as labour,
  (select coalesce(sum(${taskParts.quantity} * ${taskParts.price}), 0) from ${taskParts} where ${taskParts.taskId} = ${tasks.id} and ${taskParts.used}) as parts,
  coalesce(${tasks.otherCost}, 0) as rest offset 0) sums`

const costs = subquery(sql<Task['costs']>`(
  select json_build_object('labour', trim_scale(labour)::text, 'parts', trim_scale(parts)::text, 'other', trim_scale(rest)::text,
    'total', trim_scale(labour + parts + rest)::text)
  from ${COST_SUMS})`)

/** All that a task shows, but for whether it is overdue, which depends on the day. */
export const taskColumns = {
  ...pick(getTableColumns(tasks), [
    ...([
      'id',
      'version',
      'createdAt',
      'updatedAt',
      'number',
      'reference',
      'title',
      'description',
      'type',
      'status',
      'priority',
    ] as const),
    ...([
      'dueDate',
      'assigneeId',
      'machineId',
      'linkId',
      'planId',
      'completedAt',
      'holdReason',
      'cause',
      'estimateMinutes',
    ] as const),
  ]),
  ...{ machineName, criticality, assigneeName, steps, parts, time, costs, stopped: isStopped },
  recurrence: sql<Recurrence | null>`case when ${tasks.recurEvery} is not null then json_build_object('every', ${tasks.recurEvery}, 'unit', ${tasks.recurUnit}, 'from', ${tasks.recurFrom}) end`,
  completedByName: sql<
    string | null
  >`coalesce(${nameIn(users, tasks.completedBy)}, case when ${tasks.status} = 'done' then ${tasks.assigneeText} end)`,
  reporterName: sql<string | null>`coalesce(${tasks.reporterText}, ${nameIn(users, tasks.createdBy)})`,
  createdById: tasks.createdBy,
  siteId: siteOfTask,
  siteName: nameIn(sites, siteOfTask),
  linkName: subquery(
    sql<
      string | null
    >`(select ${LINK_NAME} from ${links} where ${links.id} = ${tasks.linkId} and ${links.trashId} is null)`,
  ),
  nextTaskId: liveTask(sql`${other.previousTaskId} = ${tasks.id}`),
  followsTaskId: liveTask(
    sql`${other.id} = (select ${taskSteps.taskId} from ${taskSteps} where ${taskSteps.followUpId} = ${tasks.id} limit 1)`,
  ),
  onHold: sql<boolean>`${tasks.heldAt} is not null`,
  outcome: sql<
    Task['outcome']
  >`case when ${tasks.status} = 'done' then coalesce(${tasks.dropped}, 'finished') end`,
  missed: sql<number>`coalesce(${tasks.missed}, 0)`,
  dueReading: subquery(sql<Task['dueReading']>`(
    select json_build_object('total', ${tasks.dueTotal}::text, 'name', ${meters.name}, 'unit', ${meters.unit})
    from ${planTargets} join ${meters} on ${meters.id} = ${planTargets.meterId} where ${planTargets.id} = ${tasks.planTargetId} and ${tasks.dueTotal} is not null)`),
  minutes: subquery(
    sql<number>`(select coalesce(sum(${taskTimes.minutes}), 0)::int from ${taskTimes} where ${taskTimes.taskId} = ${tasks.id})`,
  ),
  attachmentCount: countOn(documents),
  commentCount: countOn(comments),
}
