import { and, desc, eq, isNull, sql, type SQL } from 'drizzle-orm'
import type { Page } from '#shared/schemas/common'
import type { RecordsQuery, ReportRecord } from '#shared/schemas/reports'
import { clockIn } from '#shared/time-zones'
import { COST_SUMS, machineName, taskColumns } from '#server/features/maintenance/tasks/task-columns'
import type { Actor } from '#server/features/records/access/actor'
import { db } from '#server/platform/database/client'
import { countRows, limitTo, ordering } from '#server/platform/database/lists'
import { isoText } from '#server/platform/database/subquery'
import { downtimes, items, tasks } from '#server/platform/database/tables'
import { isClosedIn, isDueIn, isOnTime, mayBeStopIn, STOP_SPAN, todayOnRow } from './conditions'
import { pageOfRows } from './page-of-rows'
import { scopeOf, type Scope } from './scope'
import { clip, hoursOf, rounded } from './spans'

/** The stops or the tasks that a figure is made of, the latest first. */
export async function listRecords(actor: Actor, query: RecordsQuery): Promise<Page<ReportRecord>> {
  const scope = await scopeOf(actor, query)
  return query.figure === 'failures' || query.figure === 'plannedStops'
    ? listStops(scope, query)
    : listTasks(scope, query, query.figure)
}

const dayOn = ({ today }: Scope, siteId: string | null, moment: number | string): string =>
  clockIn(today.zoneOf(siteId), new Date(moment)).slice(0, 10)

async function listStops(scope: Scope, query: RecordsQuery): Promise<Page<ReportRecord>> {
  const stops = await db()
    .select({
      ...{
        ...STOP_SPAN,
        siteId: items.siteId,
        machineId: items.id,
        machineName: items.name,
        taskId: tasks.id,
        number: tasks.number,
      },
      title: sql<string | null>`coalesce(${tasks.title} collate "default", ${downtimes.note})`,
    })
    .from(downtimes)
    .innerJoin(items, eq(items.id, downtimes.machineId))
    .leftJoin(
      tasks,
      and(eq(tasks.id, downtimes.taskId), eq(tasks.machineId, items.id), isNull(tasks.trashId)),
    )
    .where(and(scope.machines, mayBeStopIn(scope), eq(downtimes.planned, query.figure === 'plannedStops')))
    .orderBy(desc(downtimes.startedAt), downtimes.id)
  const rows = stops.flatMap(({ start, end, siteId, ...stop }): ReportRecord | [] => {
    const within = clip([{ start, end }], scope.spanOf(scope, siteId))
    return within.length > 0
      ? {
          ...stop,
          date: dayOn(scope, siteId, start),
          hours: rounded(hoursOf(within)),
          cost: null,
          verdict: null,
          missed: 0,
        }
      : []
  })
  return pageOfRows(rows, query, ['hours'])
}

async function listTasks(
  scope: Scope,
  query: RecordsQuery,
  figure: 'cost' | 'due' | 'finished' | 'backlog',
): Promise<Page<ReportRecord>> {
  const { page, itemsPerPage } = query
  const cost = sql`(select labour + parts + rest from ${COST_SUMS})`
  const [condition, moment] = {
    cost: [sql`${isClosedIn(scope)} and ${cost} > 0`, tasks.completedAt] as const,
    finished: [sql`${isClosedIn(scope)} and ${tasks.dropped} is null`, tasks.completedAt] as const,
    due: [isDueIn(scope), tasks.dueDate] as const,
    backlog: [sql`${tasks.status} <> 'done'`, tasks.createdAt] as const,
  }[figure]
  const where = and(condition, query.type ? eq(tasks.type, query.type) : undefined)
  const verdict: SQL = sql`case when ${tasks.status} <> 'done' then case when ${tasks.dueDate} < ${todayOnRow(scope)} then 'overdue' end
    ${figure === 'due' ? sql`when ${tasks.dropped} is not null then 'skipped' when ${isOnTime(scope)} then 'onTime' else 'late'` : sql``} end`
  const order = ordering(
    query.sort ?? '-date',
    { date: moment, name: tasks.title, cost, hours: taskColumns.minutes },
    tasks.id,
  )

  const [rows, totalItems] = await Promise.all([
    db().execute<Omit<ReportRecord, 'date'> & { at: string; siteId: string }>(sql`
      select ${tasks.id} as "taskId", ${tasks.number}, ${tasks.title}, ${tasks.machineId} as "machineId", ${machineName} as "machineName",
        ${isoText(moment)} as at, place.site_id as "siteId", ${verdict} as verdict, ${taskColumns.missed} as missed,
        round(nullif(${taskColumns.minutes}, 0) / 60.0, 2)::float8 as hours, trim_scale(nullif(${cost}, 0))::text as cost
      from ${scope.tasks} where ${where} order by ${sql.join(order, sql`, `)} ${limitTo(itemsPerPage, (page - 1) * itemsPerPage)}`),
    countRows({ from: scope.tasks, where }, query.countUpTo),
  ])
  const listed = rows.map(({ at, siteId, ...row }) => ({
    ...row,
    date: figure === 'due' ? at.slice(0, 10) : dayOn(scope, siteId, at),
  }))
  return { items: listed, totalItems, page, itemsPerPage }
}
