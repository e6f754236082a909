import { and, isNull, ne, sql } from 'drizzle-orm'
import { sortBy } from 'es-toolkit'
import type { Page } from '#shared/schemas/common'
import type { ListedItem, MachineStatus } from '#shared/schemas/items'
import { coversOf } from '#server/features/documents/files/read-documents'
import { readToday, type Today } from '#server/features/plant/sites/site-days'
import { nextDateOf } from '#server/features/maintenance/plans/forecast'
import { decideTarget } from '#server/features/maintenance/scheduling/decide-target'
import { loadTargets } from '#server/features/maintenance/scheduling/load-targets'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { isoText } from '#server/platform/database/subquery'
import { downtimes, IS_ONGOING, plans, tasks } from '#server/platform/database/tables'

type Job = Omit<NonNullable<MachineStatus['nextJob']>, 'overdue'>

/** Adds to a page of machines how each one is doing, in the same few queries however many they are. */
export async function withStatus(page: Page<ListedItem>): Promise<Page<ListedItem>> {
  const ids = page.items.map(({ id }) => id)
  const today = await readToday()
  const [covers, stops, work, planned] = await Promise.all([
    coversOf(ids),
    readStops(ids),
    readOpenWork(ids),
    readPlannedJobs(ids, today),
  ])

  function statusOf({ id, siteId }: ListedItem): MachineStatus {
    const { openFaults = 0, firstDue } = work.get(id) ?? {}
    const [job] = sortBy([...(firstDue ? [firstDue] : []), ...(planned.get(id) ?? [])], ['date'])
    return {
      cover: covers.get(id) ?? null,
      downSince: stops.get(id) ?? null,
      openFaults,
      nextJob: job ? { ...job, overdue: job.date < today.on(siteId) } : null,
    }
  }
  return { ...page, items: page.items.map((machine) => ({ ...machine, status: statusOf(machine) })) }
}

async function readStops(machineIds: string[]): Promise<Map<string, string | null>> {
  const rows = await db()
    .select({ id: downtimes.machineId, since: isoText(sql`min(${downtimes.startedAt})`) })
    .from(downtimes)
    .where(and(anyOf(downtimes.machineId, machineIds), IS_ONGOING))
    .groupBy(downtimes.machineId)
  return new Map(rows.map(({ id, since }) => [id, since]))
}

async function readOpenWork(
  machineIds: string[],
): Promise<Map<string | null, { openFaults: number; firstDue: Job | null }>> {
  const rows = await db()
    .select({
      id: tasks.machineId,
      openFaults: sql<number>`(count(*) filter (where ${tasks.type} = 'fault'))::int`,
      firstDue: sql<Job | null>`(array_agg(
        json_build_object('title', ${tasks.title}, 'date', ${tasks.dueDate}, 'taskId', ${tasks.id}, 'planId', ${tasks.planId})
        order by ${tasks.dueDate}, ${tasks.number}) filter (where ${tasks.dueDate} is not null))[1]`,
    })
    .from(tasks)
    .where(and(anyOf(tasks.machineId, machineIds), ne(tasks.status, 'done'), isNull(tasks.trashId)))
    .groupBy(tasks.machineId)
  return new Map(rows.map(({ id, ...work }) => [id, work]))
}

/** The next date of each plan that has no open task there. */
async function readPlannedJobs(machineIds: string[], today: Today): Promise<Map<string, Job[]>> {
  const targets = await loadTargets(and(anyOf(sql`reach.machine_id`, machineIds), isNull(plans.pausedAt)))
  const jobs = new Map<string, Job[]>(machineIds.map((id) => [id, []]))
  for (const target of targets.filter(({ openTaskId }) => !openTaskId)) {
    const calendar = today.calendarOf(target.siteId)
    const next = nextDateOf(decideTarget(target, calendar), calendar)
    if (next)
      jobs
        .get(target.machineId)
        ?.push({ title: target.plan.title, date: next.date, taskId: null, planId: target.plan.id })
  }
  return jobs
}
