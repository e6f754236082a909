import { and, eq, sql, type SQL } from 'drizzle-orm'
import { memoize } from 'es-toolkit'
import type { TaskType } from '#shared/choices'
import type { Page } from '#shared/schemas/common'
import type { MachineFigures, ReportListQuery, Work } from '#shared/schemas/reports'
import { foldText } from '#shared/text/fold-text'
import { COST_SUMS } from '#server/features/maintenance/tasks/task-columns'
import type { Actor } from '#server/features/records/access/actor'
import { db } from '#server/platform/database/client'
import { downtimes, items, sites, tasks } from '#server/platform/database/tables'
import { isClosedIn, mayBeStopIn, STOP_SPAN } from './conditions'
import { pageOfRows } from './page-of-rows'
import { scopeOf, type Scope } from './scope'
import { measureStops, reliabilityOf, type Hours, type Span } from './spans'

/** The tasks that were closed: those of one machine, those of one month, counted from 1, or all. */
export type ClosedWork = Work['costs'] &
  Record<'fault' | 'planned' | 'otherTasks', number> & {
    machineId: string | null
    month: number | null
    isAll: boolean
  }

export interface MeasuredMachine {
  siteId: string | null
  stops: Hours & { spans: Span[] }
  figures: MachineFigures
}

function sumClosedWork(scope: Scope): Promise<ClosedWork[]> {
  const finished = (type: TaskType): SQL =>
    sql`count(*) filter (where type = ${type} and dropped is null)::int`
  const money = (amount: string): SQL => sql.raw(`trim_scale(coalesce(sum(${amount}), 0))::text`)
  return db().execute<ClosedWork>(sql`
    select machine_id as "machineId", month, grouping(machine_id, month) = 3 as "isAll",
      ${finished('fault')} as fault, ${finished('planned')} as planned, ${finished('other')} as "otherTasks",
      ${money('labour')} as labour, ${money('parts')} as parts, ${money('rest')} as other, ${money('labour + parts + rest')} as total
    from (
      select ${tasks.machineId}, ${tasks.type}, ${tasks.dropped}, width_bucket(${tasks.completedAt}, zone.months) as month, sums.*
      from ${scope.tasks}, lateral ${COST_SUMS} where ${isClosedIn(scope)}
    ) closed group by grouping sets ((machine_id), (month), ())`)
}

export async function measureMachines(
  scope: Scope,
): Promise<{ machines: MeasuredMachine[]; closed: ClosedWork[] }> {
  const [listed, stops, closed] = await Promise.all([
    db()
      .select({
        machineId: items.id,
        machineName: items.name,
        siteName: sites.name,
        siteId: items.siteId,
        retiredAt: items.retiredAt,
      })
      .from(items)
      .leftJoin(sites, eq(sites.id, items.siteId))
      .where(scope.machines)
      .orderBy(items.name, items.id),
    db()
      .select({ machineId: downtimes.machineId, planned: downtimes.planned, ...STOP_SPAN })
      .from(downtimes)
      .innerJoin(items, eq(items.id, downtimes.machineId))
      .where(and(scope.machines, mayBeStopIn(scope))),
    sumClosedWork(scope),
  ])
  const stopsOf = Map.groupBy(stops, ({ machineId }) => machineId)
  const workOf = new Map(closed.map((work) => [work.machineId, work]))
  const periodOn = memoize((siteId: string | null) => scope.spanOf(scope, siteId))

  const machines = listed.flatMap(({ siteId, retiredAt, ...machine }): MeasuredMachine | [] => {
    const [measured, work] = [
      measureStops(stopsOf.get(machine.machineId) ?? [], periodOn(siteId)),
      workOf.get(machine.machineId),
    ]
    // One that was retired before the period would only add hours with no failure.
    if (retiredAt && Date.parse(retiredAt) < periodOn(siteId).start && !work && measured.failures === 0)
      return []
    return {
      siteId,
      stops: measured,
      figures: {
        ...machine,
        ...reliabilityOf([measured]),
        faults: work?.fault ?? 0,
        cost: work?.total ?? '0',
      },
    }
  })
  return { machines, closed }
}

export async function listMachineFigures(
  actor: Actor,
  query: ReportListQuery,
): Promise<Page<MachineFigures>> {
  const { machines } = await measureMachines(await scopeOf(actor, query))
  const rows = machines
    .map(({ figures }) => figures)
    .filter(({ machineName }) => foldText(machineName).includes(foldText(query.q)))
  return pageOfRows(rows, query, [
    'failures',
    'downtimeHours',
    'mtbfHours',
    'mttrHours',
    'availability',
    'faults',
    'cost',
  ])
}
