import { sql } from 'drizzle-orm'
import { sumBy } from 'es-toolkit'
import { BACKLOG_AGES } from '#shared/choices'
import type { MachineFigures, Month, ReportQuery, Summary, Work } from '#shared/schemas/reports'
import type { Actor } from '#server/features/records/access/actor'
import { db } from '#server/platform/database/client'
import { tasks } from '#server/platform/database/tables'
import { isDueIn, isOnTime, todayOnRow } from './conditions'
import { measureMachines, type ClosedWork, type MeasuredMachine } from './machine-figures'
import { sortedBy } from './page-of-rows'
import { scopeOf, type Scope } from './scope'
import { clip, hoursOf, reliabilityOf, rounded } from './spans'

const WORST = 10

type DueWork = Pick<Work, 'due' | 'onTime'> & { month: string }

/** The figures of a period for all the machines in scope, and month by month. */
export async function readSummary(actor: Actor, query: ReportQuery): Promise<Summary> {
  const scope = await scopeOf(actor, query)
  const [{ machines, closed }, due, backlog] = await Promise.all([
    measureMachines(scope),
    countDueWork(scope),
    countBacklog(scope),
  ])
  const all = machines.map(({ figures }) => figures)
  const worstBy = (key: keyof Summary['worst']): MachineFigures[] =>
    sortedBy(
      all.filter((machine) => Number(machine[key]) > 0),
      key,
      -1,
    ).slice(0, WORST)
  const bySite = Map.groupBy(machines, ({ siteId }) => siteId)

  return {
    ...{ from: scope.from, to: scope.to, machineCount: machines.length, backlog },
    ...reliabilityOf(machines.map(({ stops }) => stops)),
    ...workOf(
      closed.find(({ isAll }) => isAll),
      due,
    ),
    months: scope.months.map((days, index) => ({
      ...days,
      ...stopsIn(days, bySite, scope),
      ...workOf(
        closed.find(({ month }) => month === index + 1),
        due.filter(({ month }) => days.from.startsWith(month)),
      ),
    })),
    worst: { downtimeHours: worstBy('downtimeHours'), failures: worstBy('failures'), cost: worstBy('cost') },
  }
}

function workOf(closed: ClosedWork | undefined, due: DueWork[]): Work {
  const {
    labour = '0',
    parts = '0',
    other = '0',
    total = '0',
    fault = 0,
    planned = 0,
    otherTasks = 0,
  } = closed ?? {}
  return {
    costs: { labour, parts, other, total },
    finished: { fault, planned, other: otherTasks },
    due: sumBy(due, (month) => month.due),
    onTime: sumBy(due, (month) => month.onTime),
  }
}

/** A failure counts in the month in which it begins, and its hours in those that they fall in. */
function stopsIn(
  days: Scope['months'][number],
  bySite: Map<string | null, MeasuredMachine[]>,
  scope: Scope,
): Pick<Month, 'failures' | 'downtimeHours'> {
  let [failures, hours] = [0, 0]
  for (const [siteId, machines] of bySite) {
    const month = scope.spanOf(days, siteId)
    const spans = machines.flatMap(({ stops }) => stops.spans)
    failures += spans.filter(({ start }) => start >= month.start && start < month.end).length
    hours += hoursOf(clip(spans, month))
  }
  return { failures, downtimeHours: rounded(hours) }
}

function countDueWork(scope: Scope): Promise<DueWork[]> {
  return db().execute<DueWork>(sql`
    select to_char(${tasks.dueDate}, 'YYYY-MM') as month, sum(1 + coalesce(${tasks.missed}, 0))::int as due,
      count(*) filter (where ${isOnTime(scope)})::int as "onTime"
    from ${scope.tasks} where ${isDueIn(scope)} group by 1`)
}

async function countBacklog(scope: Scope): Promise<Summary['backlog']> {
  const rows = await db().execute<Omit<Summary['backlog'][number], 'fromDays'> & { age: number }>(sql`
    select greatest(1, width_bucket(date_part('day', now() - ${tasks.createdAt})::int, ${`{${BACKLOG_AGES.join()}}`}::int[])) as age,
      count(*)::int as count, count(*) filter (where ${tasks.dueDate} < ${todayOnRow(scope)})::int as overdue,
      coalesce(sum(${tasks.estimateMinutes}), 0)::float8 as "estimateMinutes"
    from ${scope.tasks} where ${tasks.status} <> 'done' group by 1`)
  return BACKLOG_AGES.map((fromDays, index) => {
    const { count = 0, overdue = 0, estimateMinutes = 0 } = rows.find(({ age }) => age === index + 1) ?? {}
    return { fromDays, count, overdue, estimateMinutes }
  })
}
