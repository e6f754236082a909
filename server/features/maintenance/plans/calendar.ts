import { and, between, eq, isNotNull, lte, ne, sql } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import type { Calendar, CalendarQuery } from '#shared/schemas/plans'
import { daysBetween } from '#shared/tasks/schedule'
import { host, scheduleOf } from '#server/features/maintenance/scheduling/load-targets'
import { isOnSite, isOverdue } from '#server/features/maintenance/tasks/read-tasks'
import { assigneeName, machineName } from '#server/features/maintenance/tasks/task-columns'
import { siteOfTask } from '#server/features/maintenance/tasks/task-place'
import { readToday, type Today } from '#server/features/plant/sites/site-days'
import type { Actor } from '#server/features/records/access/actor'
import { visibleTasks } from '#server/features/records/access/find-records'
import { onVisibleSite } from '#server/features/records/access/site-limits'
import { db } from '#server/platform/database/client'
import { plans, tasks } from '#server/platform/database/tables'
import { invalid } from '#server/platform/errors'
import { datesAfter, forecastUntil } from './forecast'

const LONGEST_DAYS = 366
const FARTHEST_DAYS = 3660

/** The tasks that are due in a period, and the work that plans and repeating tasks will bring in it. */
export async function readCalendar(actor: Actor, query: CalendarQuery): Promise<Calendar> {
  const span = daysBetween(query.from, query.to)
  if (span < 0) throw invalid('to', 'endsBeforeStart')
  if (span >= LONGEST_DAYS) throw invalid('to', 'periodTooLong', { limit: LONGEST_DAYS })

  const days = await readToday()
  const { id, number, title, status, type, machineId, planId } = tasks
  const due = await db()
    .select({
      id,
      number,
      title,
      status,
      type,
      machineId,
      planId,
      machineName,
      assigneeName,
      overdue: isOverdue(days),
      date: sql<string>`${tasks.dueDate}`,
    })
    .from(tasks)
    .where(and(tasksOf(actor, query), between(tasks.dueDate, query.from, query.to)))
    .orderBy(sql`${status} = 'done'`, tasks.dueDate, number)
    .limit(LIMITS.calendarEntries + 1)

  const ahead = daysBetween(days.on(null), query.to)
  const forecast =
    ahead < -1 || ahead > FARTHEST_DAYS
      ? []
      : [...(await ofPlans(actor, query, days)), ...(await ofRepeatingTasks(actor, query, days))]
  return {
    tasks: due.slice(0, LIMITS.calendarEntries),
    forecast: forecast.sort((a, b) => a.date.localeCompare(b.date)).slice(0, LIMITS.calendarEntries),
    isCut: Math.max(due.length, forecast.length) > LIMITS.calendarEntries,
  }
}

function tasksOf(actor: Actor, { siteId, assigneeId }: CalendarQuery): ReturnType<typeof and> {
  return and(
    visibleTasks(actor),
    siteId ? isOnSite(siteId) : undefined,
    assigneeId ? eq(tasks.assigneeId, assigneeId) : undefined,
  )
}

async function ofPlans(
  actor: Actor,
  { from, to, siteId, assigneeId }: CalendarQuery,
  days: Today,
): Promise<Calendar['forecast']> {
  const condition = and(
    onVisibleSite(actor, host.siteId),
    siteId ? eq(host.siteId, siteId) : undefined,
    assigneeId ? eq(plans.assigneeId, assigneeId) : undefined,
  )
  return (await forecastUntil(to, condition, days))
    .filter(({ date }) => date >= from)
    .map(({ target: { plan, machineId, machineName: name }, date, estimated }) => ({
      ...{ date, estimated, machineId, machineName: name },
      title: plan.title,
      planId: plan.id,
      taskId: null,
    }))
}

async function ofRepeatingTasks(
  actor: Actor,
  query: CalendarQuery,
  days: Today,
): Promise<Calendar['forecast']> {
  const repeating = await db()
    .select({ task: tasks, machineName, siteId: siteOfTask })
    .from(tasks)
    .where(
      and(
        tasksOf(actor, query),
        ne(tasks.status, 'done'),
        isNotNull(tasks.recurEvery),
        lte(tasks.dueDate, query.to),
      ),
    )
  return repeating.flatMap(({ task, siteId, ...place }) => {
    const [schedule, dueDate, today] = [scheduleOf(task), task.dueDate ?? '', days.on(siteId)]
    const forecast: Calendar['forecast'] = []
    for (const date of schedule
      ? datesAfter(schedule, { dueDate, anchor: task.recurAnchor ?? dueDate }, today)
      : []) {
      if (date > query.to) break
      if (date >= query.from)
        forecast.push({
          ...place,
          date,
          estimated: false,
          title: task.title,
          planId: null,
          machineId: task.machineId,
          taskId: task.id,
        })
    }
    return forecast
  })
}
