import { and, eq, getTableColumns, sql } from 'drizzle-orm'
import { omit } from 'es-toolkit'
import { DAY_MS } from '#shared/durations'
import type { ListQuery, Page } from '#shared/schemas/common'
import type { CorrectReading, CreateReading, MeterReading } from '#shared/schemas/meters'
import { advancePlans, decideAll, onMachine } from '#server/features/maintenance/scheduling/advance-plans'
import { lastReading, readingAt } from '#server/features/maintenance/scheduling/meter-state'
import { assertRole, type Actor } from '#server/features/records/access/actor'
import { recordChange, recordIfNeeded } from '#server/features/records/history/record-change'
import { queuedMoment } from '#server/features/records/history/time-done'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { nameIn } from '#server/platform/database/subquery'
import { meterReadings, meters, plans, users } from '#server/platform/database/tables'
import { conflict, found, invalid } from '#server/platform/errors'
import {
  assertBetween,
  assertPlausible,
  canFollow,
  mendTotalsAfter,
  neighboursOf,
  totalOf,
  type ReadingRow,
} from './counter-totals'
import { lockMeter, visibleMeters, type MeterRow } from './meters'

/** Clocks and time zones may be wrong by this much. */
const AHEAD_MS = DAY_MS
const CHART_POINTS = 120

const readingColumns = {
  ...omit(getTableColumns(meterReadings), ['createdBy']),
  createdByName: nameIn(users, meterReadings.createdBy),
}

async function assertVisible(actor: Actor, meterId: string): Promise<void> {
  found(
    await db()
      .select()
      .from(meters)
      .where(and(eq(meters.id, meterId), visibleMeters(actor))),
  )
}

export async function listReadings(
  actor: Actor,
  meterId: string,
  query: ListQuery,
): Promise<Page<MeterReading>> {
  await assertVisible(actor, meterId)
  const condition = eq(meterReadings.meterId, meterId)
  const order = ordering(query.sort ?? '-at', { at: meterReadings.at, name: meterReadings.at })
  return paginate(
    query,
    db()
      .select(readingColumns)
      .from(meterReadings)
      .where(condition)
      .orderBy(...order),
    { from: meterReadings, where: condition },
  )
}

/** The last reading before each of some evenly spaced moments, so that its cost does not depend on how many there are. */
export async function chartOf(
  actor: Actor,
  meterId: string,
  days: number,
): Promise<Pick<MeterReading, 'at' | 'total'>[]> {
  await assertVisible(actor, meterId)
  const id = sql`${meterId}::uuid`
  return db().execute(sql`
    select distinct point.at, point.total
    from ${lastReading(id)} newest, lateral ${readingAt(id, sql`newest.at - make_interval(days => ${days})`)} oldest,
      generate_series(0, ${CHART_POINTS}::int) step,
      lateral ${readingAt(id, sql`newest.at - (newest.at - greatest(oldest.at, newest.at - make_interval(days => ${days}))) * step / ${CHART_POINTS}::int`)} point
    order by 1`)
}

const readReading = async (id: string): Promise<MeterReading> =>
  found(await db().select(readingColumns).from(meterReadings).where(eq(meterReadings.id, id)))

const byMeter = ({ machineId }: MeterRow): ReturnType<typeof and> =>
  and(onMachine(machineId), sql`${plans.meterName} is not null`)

/** A reading is no action in the history. One that makes a plan due is recorded as the making of its task. */
export function addReading(actor: Actor, meterId: string, input: CreateReading): Promise<MeterReading> {
  return recordIfNeeded(actor, async (record) => {
    const meter = await lockMeter(actor, meterId)
    async function recheckPlans(): Promise<void> {
      if ((await decideAll(byMeter(meter))).length > 0)
        await record('task.schedule', () => advancePlans(byMeter(meter)))
    }
    const at = input.at ?? queuedMoment() ?? (await nextMoment(meter))
    if (Date.parse(at) > Date.now() + AHEAD_MS) throw invalid('at', 'inTheFuture')
    const [same] = await db()
      .select()
      .from(meterReadings)
      .where(and(eq(meterReadings.meterId, meterId), eq(meterReadings.at, at)))
    if (same?.value === input.value) return readReading(same.id)
    if (same) throw conflict('at', 'readingThere', { value: Number(same.value) })

    // A plan that has only just come to apply counts from the reading before this one.
    await recheckPlans()
    const row = await checked(
      meter,
      { at, value: input.value, reset: input.reset ?? null, resetAt: input.resetAt ?? null },
      input.checkJump,
    )
    const { id } = found(
      await db()
        .insert(meterReadings)
        .values({ ...row, meterId, createdBy: actor.id })
        .returning(),
    )
    if (meter.kind === 'counter') await mendTotalsAfter(meter, at)
    await recheckPlans()
    return readReading(id)
  })
}

/** Now or, if another reading came in this very millisecond, just after it. */
async function nextMoment(meter: MeterRow): Promise<string> {
  const now = Date.now()
  const { before } = await neighboursOf(meter, new Date(now + 1000).toISOString())
  return new Date(Math.max(now, before ? Date.parse(before.at) + 1 : 0)).toISOString()
}

async function checked(
  meter: MeterRow,
  reading: Pick<ReadingRow, 'at' | 'value' | 'reset' | 'resetAt'>,
  checksJump: boolean | undefined,
): Promise<Pick<ReadingRow, 'at' | 'value' | 'reset' | 'resetAt' | 'total'>> {
  if (meter.kind === 'gauge') return { ...reading, reset: null, resetAt: null, total: reading.value }
  const neighbours = await neighboursOf(meter, reading.at)
  assertBetween(reading, neighbours)
  if (checksJump && neighbours.before) await assertPlausible(meter, neighbours.before, reading)
  return { ...reading, resetAt: reading.reset && reading.resetAt, total: totalOf(neighbours.before, reading) }
}

/** Anyone can correct or remove a reading of their own. That is written on the meter, so that the history has it. */
function changeReading<T>(
  actor: Actor,
  meterId: string,
  id: string,
  change: (meter: MeterRow, reading: ReadingRow) => Promise<string>,
  answer: () => Promise<T>,
): Promise<T> {
  return recordChange(actor, 'meter.correct', async () => {
    const meter = await lockMeter(actor, meterId)
    const reading = found(
      await db()
        .select()
        .from(meterReadings)
        .where(and(eq(meterReadings.id, id), eq(meterReadings.meterId, meterId))),
    )
    if (reading.createdBy !== actor.id) assertRole(actor, 'manager')
    const lastCorrection = `${reading.at.slice(0, 16).replace('T', ' ')} UTC: ${reading.value} → ${await change(meter, reading)}`
    await db().update(meters).set({ lastCorrection }).where(eq(meters.id, meterId))
    if (meter.kind === 'counter') await mendTotalsAfter(meter, reading.at)
    await advancePlans(byMeter(meter))
    return answer()
  })
}

export function correctReading(
  actor: Actor,
  meterId: string,
  id: string,
  { checkJump, ...input }: CorrectReading,
): Promise<MeterReading> {
  async function correct(meter: MeterRow, before: ReadingRow): Promise<string> {
    const { at, value, reset, resetAt } = { ...before, ...input }
    await db()
      .update(meterReadings)
      .set(await checked(meter, { at, value, reset, resetAt }, checkJump))
      .where(eq(meterReadings.id, id))
    return value
  }
  return changeReading(actor, meterId, id, correct, () => readReading(id))
}

export function deleteReading(actor: Actor, meterId: string, id: string): Promise<void> {
  async function remove(meter: MeterRow, { at, reset, resetAt }: ReadingRow): Promise<string> {
    await db().delete(meterReadings).where(eq(meterReadings.id, id))
    const { before, after } = await neighboursOf(meter, at)
    if (meter.kind === 'counter' && before && after && reset && !after.reset) {
      // The counter went back to 0 all the same, which the next reading now says.
      await db().update(meterReadings).set({ reset, resetAt }).where(eq(meterReadings.id, after.id))
    } else if (meter.kind === 'counter' && before && after && !canFollow(before, after))
      throw conflict('id', 'readingNeeded')
    return '—'
  }
  return changeReading(actor, meterId, id, remove, () => Promise.resolve())
}
