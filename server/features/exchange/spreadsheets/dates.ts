import { DAY_MS } from '#shared/durations'
import { isDay } from '#shared/fields/field-types'
import { accept, refuse, type Reading } from '#shared/messages/problem'
import { foldText } from '#shared/text/fold-text'

export const DATE_ORDERS = ['dmy', 'mdy'] as const
export type DateOrder = (typeof DATE_ORDERS)[number]

/** Two-digit years below this are of this century. */
const CENTURY_PIVOT = 60
const EXCEL_EPOCH = Date.UTC(1899, 11, 30)
const TIME =
  /(?:t|,?\s+(?:a |at |um )?)\d{1,2}[:h]\d{2}(?::\d{2}(?:[.,]\d+)?)?\s*(?:[ap]\.? ?m\.?)?\s*(?:z|utc|[+-]\d{2}(?::?\d{2})?)?$/
const CLOCK =
  /(?<![\d:+-])(\d{1,2})[:h]([0-5]\d)(?::([0-5]\d)(?:[.,]\d+)?)?\s*(?:([ap])\.? ?m\.?)?\s*(z|utc|[+-]\d{2}(?::?\d{2})?)?$/

/** Folds a date. One as JavaScript prints it, `… 08:00:00 GMT-0400 (Bolivia Time)`, is cut down to its offset. */
function foldDate(typed: string): string {
  const text =
    typed.length > 120
      ? ''
      : foldText(typed).replace(/(?<=\d) gmt([+-]\d{4})?( \(.*\))?$/, (_, offset = 'z') => offset)
  return text.length > 60 ? '' : text
}

function namesOf(
  count: number,
  options: Intl.DateTimeFormatOptions,
  dateOf: (index: number) => number,
): Map<string, number> {
  const names = new Map<string, number>()
  for (const language of ['en', 'fr', 'de', 'es', 'pt', 'it', 'nl']) {
    const format = new Intl.DateTimeFormat(language, { ...options, timeZone: 'UTC' })
    for (let index = 0; index < count; index++) names.set(foldText(format.format(dateOf(index))), index + 1)
  }
  return names
}

const MONTHS = namesOf(12, { month: 'long' }, (index) => Date.UTC(2000, index))
  .set('mrz', 3)
  .set('maerz', 3)
const WEEKDAYS = [...namesOf(7, { weekday: 'long' }, (index) => index * DAY_MS).keys()]

/** A month by its name, or by a start of it that no other month has. */
function monthOf(word: string): number | undefined {
  const months = new Set(
    [...MONTHS].filter(([name]) => word.length >= 3 && name.startsWith(word)).map(([, month]) => month),
  )
  return months.size === 1 ? [...months][0] : undefined
}

function isoDate(year: string, month: string | number | undefined, day: string): string | undefined {
  const fullYear = year.length === 2 ? Number(year) + (Number(year) < CENTURY_PIVOT ? 2000 : 1900) : year
  const iso = `${fullYear}-${String(month).padStart(2, '0')}-${day.padStart(2, '0')}`
  return isDay(iso) ? iso : undefined
}

export function dateOfSerial(serial: number): string {
  return new Date(EXCEL_EPOCH + Math.floor(serial) * DAY_MS).toISOString().slice(0, 10)
}

/** The time of day in the fraction of an Excel date, if it has one. */
export function timeOfSerial(serial: number): string | undefined {
  const seconds = Math.min(Math.round((serial % 1) * 86_400), 86_399)
  return seconds > 0 ? new Date(seconds * 1000).toISOString().slice(11, 19) : undefined
}

export interface Clock {
  /** As 14:30:00. */
  time: string
  /** As +01:00, where the text says in which zone it is. */
  offset?: string
}

/** The time of day that ends a text, or is all of it. */
export function readClock(typed: string): Clock | undefined {
  const text = foldDate(typed)
  const serialTime = /^[2-7]\d{4}[.,]\d+$/.test(text) && timeOfSerial(Number(text.replace(',', '.')))
  if (serialTime) return { time: serialTime }
  const [, hours, minutes, seconds = '00', half, zone] = CLOCK.exec(text) ?? []
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours)
  if (!(hour < 24)) return undefined
  const [, zoneHours = '+00', zoneMinutes = '00'] = /^([+-][01]\d):?([0-5]\d)?$/.exec(zone ?? '') ?? []
  return {
    time: `${String(hour).padStart(2, '0')}:${minutes}:${seconds}`,
    ...(zone && { offset: `${zoneHours}:${zoneMinutes}` }),
  }
}

/** The date that a text stands for if the day comes first, and if the month does. */
function parseDate(typed: string): Record<DateOrder, string | undefined> {
  const both = (iso: string | undefined): Record<DateOrder, string | undefined> => ({ dmy: iso, mdy: iso })
  const text = foldDate(typed).replace(TIME, '')

  const [, first = '', , second = '', year] =
    /^(\d{1,2})([-/. ]) ?(\d{1,2})\2 ?(\d{4}|\d{2})$/.exec(text) ?? []
  if (year) return { dmy: isoDate(year, second, first), mdy: isoDate(year, first, second) }

  const [, isoYear, isoMonth, isoDay = ''] =
    /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/.exec(text) ?? /^((?:19|20)\d{2})(\d{2})(\d{2})$/.exec(text) ?? []
  if (isoYear) return both(isoDate(isoYear, isoMonth, isoDay))

  // A date that lost its format in Excel, from 1954 to 2119.
  if (/^[2-7]\d{4}([.,]\d+)?$/.test(text)) return both(dateOfSerial(Number.parseInt(text)))

  const parts = text.replace(/(?<=\d)(er|st|nd|rd|th)\b/, '').match(/\d+|[a-z]+/g) ?? []
  if (parts.length === 4 && WEEKDAYS.some((weekday) => weekday.startsWith(parts[0] ?? '?'))) parts.shift()
  const [a = '', b = '', c = ''] = parts
  const [day, month] = /^\d/.test(a) ? [a, b] : [b, a]
  const isSpelled = parts.length === 3 && /^\d{1,2}$/.test(day) && /^(\d{2}|\d{4})$/.test(c)
  return both(isSpelled ? isoDate(c, monthOf(month), day) : undefined)
}

export function isDate(text: string): boolean {
  const { dmy, mdy } = parseDate(text)
  return (dmy ?? mdy) !== undefined
}

/** The order of day and month that one cell proves. `03/04/2026` proves neither, and cannot be read alone. */
export function orderOf(text: string): DateOrder | 'either' | undefined {
  const { dmy, mdy } = parseDate(text)
  if (dmy === mdy) return undefined
  return dmy && mdy ? 'either' : dmy ? 'dmy' : 'mdy'
}

export function readDate(text: string, order: DateOrder | undefined): Reading<string> {
  const { dmy, mdy } = parseDate(text)
  if (!order && dmy && mdy && dmy !== mdy) return refuse('awaitsAnswer', { text })
  const date = order ? { dmy, mdy }[order] : (dmy ?? mdy)
  return date ? accept(date) : refuse((dmy ?? mdy) ? 'otherDateOrder' : 'unreadableDate', { text })
}
