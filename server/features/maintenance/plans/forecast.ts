import { and, sql, type SQL } from 'drizzle-orm'
import { DAY_MS } from '#shared/durations'
import type { Schedule } from '#shared/schemas/plans'
import { dueTotal, estimateDay } from '#shared/tasks/meter-due'
import { dueAfterClosing, plusDays, type DuePoint } from '#shared/tasks/schedule'
import { decideTarget, type Decision } from '#server/features/maintenance/scheduling/decide-target'
import { loadTargets, scheduleOf, type Target } from '#server/features/maintenance/scheduling/load-targets'
import type { SiteCalendar, Today } from '#server/features/plant/sites/site-days'
import { forEachInSlices } from '#server/platform/batches'
import { plans, planTargets } from '#server/platform/database/tables'

export interface ForecastDate {
  date: string
  /** It comes from a meter's daily use. */
  estimated: boolean
}

const latest = (...days: string[]): string => days.reduce((a, b) => (a > b ? a : b))

/** The dates of a schedule after one that is open, if each job is done on its date. One that is overdue is done today. */
export function* datesAfter(schedule: Schedule, open: DuePoint, today: string): Generator<string> {
  for (let due = open; ;) {
    due = dueAfterClosing(schedule, due, latest(due.dueDate, today))
    yield due.dueDate
  }
}

/** The present occurrence of a plan on one place, then the later ones. */
function* forecastOf(
  { target, progress, dueTotal: firstTotal }: Decision,
  { today, dayOf }: SiteCalendar,
): Generator<ForecastDate> {
  const { plan, meter } = target
  const schedule = scheduleOf(plan)
  const dayAt = (total: string | null): string | null =>
    total && meter?.total && meter.readAt
      ? estimateDay(total, { total: meter.total, day: dayOf(meter.readAt) }, meter.perDay)
      : null
  let due =
    schedule && progress.dueDate && progress.anchor
      ? { dueDate: progress.dueDate, anchor: progress.anchor }
      : undefined
  let [total, last] = [firstTotal, '']

  for (;;) {
    const estimate = dayAt(total)
    const byMeter = estimate && latest(estimate, today, last && plusDays(last, 1))
    const estimated = byMeter !== null && (!due || byMeter < due.dueDate)
    const date = estimated ? byMeter : due?.dueDate
    if (!date) return
    yield { date, estimated }

    last = latest(date, today)
    if (schedule && due)
      due = estimated
        ? dueAfterClosing({ ...schedule, from: 'completion' }, { ...due, dueDate: last }, last)
        : dueAfterClosing(schedule, due, last)
    if (total && plan.meterEvery && meter?.total && meter.readAt) {
      const byThen =
        Number(meter.total) +
        ((meter.perDay ?? 0) * (Date.parse(last) - Date.parse(dayOf(meter.readAt)))) / DAY_MS
      total = dueTotal(estimated ? total : String(byThen), plan.meterEvery, 1)
    }
  }
}

export function nextDateOf(decision: Decision, calendar: SiteCalendar): ForecastDate | undefined {
  return forecastOf(decision, calendar).next().value ?? undefined
}

/** The dates that have no task yet, up to a day, on the places that meet a condition of `loadTargets`. */
export async function forecastUntil(
  until: string,
  condition: SQL | undefined,
  days: Today,
): Promise<(ForecastDate & { target: Target })[]> {
  const mayFallDue = sql`${plans.pausedAt} is null and (${plans.meterName} is not null or (${planTargets.dueDate} > ${until}) is not true)`
  const forecast: (ForecastDate & { target: Target })[] = []
  await forEachInSlices(await loadTargets(and(mayFallDue, condition)), (target) => {
    const calendar = days.calendarOf(target.siteId)
    for (const entry of forecastOf(decideTarget(target, calendar), calendar).drop(
      target.openTaskId ? 1 : 0,
    )) {
      if (entry.date > until) break
      forecast.push({ ...entry, target })
    }
  })
  return forecast
}
