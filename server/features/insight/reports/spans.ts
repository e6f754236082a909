import { sumBy } from 'es-toolkit'
import type { Reliability } from '#shared/schemas/reports'

/** From one moment to another, in milliseconds. */
export interface Span {
  start: number
  end: number
}

export interface Stop extends Span {
  planned: boolean
}

export const HOUR_MS = 3_600_000

export function rounded(value: number, decimals: number = 4): number {
  return Number(value.toFixed(decimals))
}

/** Spans that overlap or touch become one. */
function merge(spans: Span[]): Span[] {
  const merged: Span[] = []
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1)
    if (last && start <= last.end) last.end = Math.max(last.end, end)
    else merged.push({ start, end })
  }
  return merged
}

/** The parts of the spans that lie in a period. One that ends as the period begins has none. */
export function clip(spans: Span[], period: Span): Span[] {
  return spans
    .filter(({ start, end }) => start < period.end && (end > period.start || start >= period.start))
    .map(({ start, end }) => ({ start: Math.max(start, period.start), end: Math.min(end, period.end) }))
}

export const hoursOf = (spans: Span[]): number => sumBy(spans, ({ start, end }) => end - start) / HOUR_MS

export type Hours = Pick<Reliability, 'failures' | 'downtimeHours' | 'plannedStopHours' | 'periodHours'>

/** The failures of one machine in a period. An hour that is both planned and not counts once, as downtime. */
export function measureStops(stops: Stop[], period: Span): Hours & { spans: Span[] } {
  const spans = merge(
    clip(
      stops.filter(({ planned }) => !planned),
      period,
    ),
  )
  const downtimeHours = hoursOf(spans)
  return {
    ...{ spans, downtimeHours, failures: spans.length, periodHours: hoursOf([period]) },
    plannedStopHours: hoursOf(merge(clip(stops, period))) - downtimeHours,
  }
}

/** The figures of one machine, or of several together. */
export function reliabilityOf(machines: Hours[]): Reliability {
  const total = (key: keyof Hours): number => sumBy(machines, (machine) => machine[key])
  const [failures, downtime] = [total('failures'), total('downtimeHours')]
  const expected = rounded(total('periodHours') - total('plannedStopHours'), 8)
  return {
    failures,
    downtimeHours: rounded(downtime),
    plannedStopHours: rounded(total('plannedStopHours')),
    periodHours: rounded(total('periodHours')),
    mtbfHours: failures > 0 ? rounded((expected - downtime) / failures) : null,
    mttrHours: failures > 0 ? rounded(downtime / failures) : null,
    availability: expected > 0 ? rounded((expected - downtime) / expected, 6) : null,
  }
}
