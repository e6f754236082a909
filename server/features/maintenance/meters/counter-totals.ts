import { and, desc, eq, gt, isNotNull, lt, sql } from 'drizzle-orm'
import { DAY_MS } from '#shared/durations'
import { Decimal } from '#shared/numbers/decimal'
import { isSameUnit } from '#shared/numbers/units'
import { dailyUse } from '#server/features/maintenance/scheduling/meter-state'
import { db } from '#server/platform/database/client'
import { meterReadings } from '#server/platform/database/tables'
import { AppError, invalid } from '#server/platform/errors'
import type { MeterRow } from './meters'

export type ReadingRow = typeof meterReadings.$inferSelect
type Shown = Pick<ReadingRow, 'at' | 'value' | 'reset' | 'resetAt'>

const TIMES_USUAL = 10

const { meterId, at } = meterReadings

export async function neighboursOf(
  meter: MeterRow,
  moment: string,
): Promise<{ before?: ReadingRow; after?: ReadingRow }> {
  const [before] = await db()
    .select()
    .from(meterReadings)
    .where(and(eq(meterId, meter.id), lt(at, moment)))
    .orderBy(desc(at))
    .limit(1)
  const [after] = await db()
    .select()
    .from(meterReadings)
    .where(and(eq(meterId, meter.id), gt(at, moment)))
    .orderBy(at)
    .limit(1)
  return { before, after }
}

/** Where the counter stood when it went back to 0, between two readings. It is 0 if it did not. */
function carryOf(before: Shown, { reset, resetAt }: Shown): Decimal {
  if (!reset) return new Decimal(0)
  if (resetAt) return new Decimal(resetAt)
  return reset === 'replaced'
    ? new Decimal(before.value)
    : new Decimal(10).pow(new Decimal(before.value).floor().toFixed().length)
}

/** What a counter gained from one reading to the next. */
function gainOf(before: Shown, reading: Shown): Decimal {
  return carryOf(before, reading).plus(reading.value).minus(before.value)
}

export function totalOf(before: ReadingRow | undefined, reading: Shown): string {
  return before ? gainOf(before, reading).plus(before.total).toFixed() : reading.value
}

/** Whether a counter can show one reading and then the other. */
export function canFollow(before: Shown, reading: Shown): boolean {
  return reading.reset
    ? carryOf(before, reading).gte(before.value)
    : new Decimal(reading.value).gte(before.value)
}

export function assertBetween(reading: Shown, { before, after }: { before?: Shown; after?: Shown }): void {
  if (reading.value.startsWith('-')) throw invalid('value', 'tooSmall', { limit: 0 })
  if (before && !canFollow(before, reading))
    throw invalid(reading.reset ? 'resetAt' : 'value', 'belowEarlierReading', {
      value: Number(before.value),
      day: before.at.slice(0, 10),
    })
  if (after && !canFollow(reading, after))
    throw invalid('value', 'aboveLaterReading', {
      value: Number(after.resetAt ?? after.value),
      day: after.at.slice(0, 10),
    })
}

/** An hour meter cannot gain more hours than have passed. Any counter is in doubt at ten times its usual use. */
export async function assertPlausible(meter: MeterRow, before: Shown, reading: Shown): Promise<void> {
  const days = (Date.parse(reading.at) - Date.parse(before.at)) / DAY_MS
  const [usual] = await db().execute<{ perDay: number | null }>(
    sql`select ${dailyUse(sql`${meter.id}::uuid`)} as "perDay"`,
  )
  const countsHours = meter.unit !== null && isSameUnit(meter.unit, 'h')
  const most = countsHours
    ? 24 * (days + 1)
    : usual?.perDay
      ? TIMES_USUAL * usual.perDay * Math.max(days, 1)
      : Infinity
  const gain = gainOf(before, reading).toNumber()
  if (gain > most)
    throw new AppError('implausible', {
      key: 'implausibleJump',
      params: { gain, unit: meter.unit ?? '', day: before.at.slice(0, 10) },
    })
}

/**
 * Mends the totals after a reading was added, changed or removed. They can be wrong only from the next reading on, and
 * from each later reset on, and there by one amount.
 */
export async function mendTotalsAfter(meter: MeterRow, moment: string): Promise<void> {
  const { after } = await neighboursOf(meter, moment)
  if (!after) return
  const resets = await db()
    .select({ at })
    .from(meterReadings)
    .where(and(eq(meterId, meter.id), gt(at, after.at), isNotNull(meterReadings.reset)))
    .orderBy(at)
  for (const start of [after, ...resets]) {
    const [reading] = await db()
      .select()
      .from(meterReadings)
      .where(and(eq(meterId, meter.id), eq(at, start.at)))
    if (!reading) continue
    const shift = new Decimal(totalOf((await neighboursOf(meter, reading.at)).before, reading)).minus(
      reading.total,
    )
    if (shift.isZero()) continue
    await db()
      .update(meterReadings)
      .set({ total: sql`trim_scale(${meterReadings.total} + ${shift.toFixed()}::numeric)` })
      .where(and(eq(meterId, meter.id), sql`${at} >= ${reading.at}`))
  }
}
