import type { Target } from '#shared/choices'
import { accept, refuse, type Reading } from '#shared/messages/problem'
import { plusDays } from '#shared/tasks/schedule'
import { foldText } from '#shared/text/fold-text'
import { momentIn } from '#shared/time-zones'
import { isPlaceholder, textOf, type Cell } from '#server/features/exchange/spreadsheets/cells'
import { isDate, readClock, timeOfSerial, type Clock } from '#server/features/exchange/spreadsheets/dates'
import type { DecimalMark } from '#server/features/exchange/spreadsheets/numbers'
import type { ImportRow } from '#server/features/exchange/imports/plan/import-row'
import { readDay, readNumber } from '#server/features/exchange/imports/table/read-cell'
import type { ColumnFormats } from '#server/features/exchange/imports/understand/column-formats'

export const MINUTES_IN = { minutes: 1, hours: 60, days: 1440 } as const
export type DurationUnit = keyof typeof MINUTES_IN

/** A day, perhaps with a time, as a sheet writes them. */
export interface Stamp {
  day: string
  clock: Clock | undefined
}

/** Programs write such dates where they have none. */
const EARLIEST_DAY = '1950-01-01'
const LATEST_DAY = '2200-01-01'
const LONGEST_MINUTES = 1_000_000

export function isBareClock(cell: Cell): boolean {
  return (
    typeof cell === 'string' && !isDate(cell) && /^\d{1,2}[:h]\d/i.test(cell) && readClock(cell) !== undefined
  )
}

function clockOf(cell: Cell): Clock | undefined {
  return typeof cell === 'string' || cell.kind === 'number'
    ? readClock(textOf(cell))
    : cell.time
      ? { time: cell.time }
      : undefined
}

/** A time with no day is on that of `after`, or on the next if it would be earlier. */
export function readStamp(
  row: ImportRow,
  target: Target,
  formats: ColumnFormats,
  after?: Stamp,
): Stamp | undefined {
  let day: string | undefined
  let clock: Clock | undefined
  for (const column of row.columns(target)) {
    const cell = row.cells[column.index]
    if (!cell || isPlaceholder(cell)) continue
    if (isBareClock(cell)) clock = clockOf(cell)
    // A workbook holds 00:40 of a night shift as 24 hours and 40 minutes.
    else if (typeof cell === 'object' && cell.unit === 'h' && Number(cell.value) < 48)
      clock = { time: timeOfSerial(Math.round(Number(cell.value) * 60) / MINUTES_IN.days) ?? '00:00:00' }
    else if (!day) {
      const read = row.read(column, () => readDay(cell, formats.orders.get(column)))
      day = read && read >= EARLIEST_DAY && read < LATEST_DAY ? read : undefined
      if (read && !day) row.leaveOut(column, 'unreadableDate', { text: textOf(cell) })
      clock ??= clockOf(cell)
    }
  }
  if (day || !clock || !after) return day ? { day, clock } : undefined
  const isNextDay = target !== 'started' && clock.time < (after.clock?.time ?? '')
  return { day: isNextDay ? plusDays(after.day, 1) : after.day, clock }
}

/** A day with no time is taken at noon, so that it stays that day for a reader some time zones away. */
export function momentOf({ day, clock }: Stamp, timeZone: string, timeIfNone: string = '12:00:00'): Date {
  const written = `${day}T${clock?.time ?? timeIfNone}`
  return clock?.offset ? new Date(written + clock.offset) : momentIn(timeZone, written)
}

export function durationUnitOf(word: string): DurationUnit | undefined {
  if (/^(m|mn|mins?|minut\w*)$/.test(word)) return 'minutes'
  if (/^(h|hh|hs|hrs?|(man)?hours?|heures?|horas?|std|stunden?|ore|uur|uren)$/.test(word)) return 'hours'
  return /^(d|j|days?|jours?|dias?|tage?|giorni)$/.test(word) ? 'days' : undefined
}

/** The minutes of "1:30", "2 h 15" or "1d 4h 20m". A bare number gives nothing. */
export function spelledMinutes(cell: Cell): number | undefined {
  if (typeof cell === 'object') return cell.unit ? Number(cell.value) * 60 : undefined
  const text = foldText(cell.slice(0, 60))
    .replace(/^(\d+):([0-5]\d)(?::([0-5]\d))?$/, '$1h$2m')
    .replace(/(?<=\d ?h ?\d\d)$/, 'm')
  const parts = [...text.matchAll(/(\d+(?:[.,]\d{1,2})?) ?([a-z]+)\.?,? ?/gy)]
  const minutes = parts.map(([, count = '', word = '']) => {
    const unit = durationUnitOf(word)
    return unit ? Number(count.replace(',', '.')) * MINUTES_IN[unit] : NaN
  })
  const total = minutes.reduce((sum, part) => sum + part, 0)
  return parts.map(([whole]) => whole).join('') === text && parts.length > 0 && !Number.isNaN(total)
    ? total
    : undefined
}

export function readMinutes(
  cell: Cell,
  unit: DurationUnit,
  mark: DecimalMark | undefined,
): Reading<number | undefined> {
  if (isPlaceholder(cell)) return accept(undefined)
  let minutes = spelledMinutes(cell)
  if (minutes === undefined) {
    const amount = readNumber(cell, mark)
    if (!amount.ok) return amount
    minutes = amount.value.unit ? NaN : Number(amount.value.number) * MINUTES_IN[unit]
  }
  return minutes >= 0 && minutes <= LONGEST_MINUTES
    ? accept(minutes)
    : refuse('notADuration', { text: textOf(cell) })
}
