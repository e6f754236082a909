import { tzOffset } from '@date-fns/tz'
import { memoize } from 'es-toolkit'
import { DAY_MS } from './durations'

const dayFormatIn = memoize(
  (timeZone: string) =>
    new Intl.DateTimeFormat('en', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' }),
)

/** An IANA name, such as Europe/Paris. A fixed offset is not one: it would miss summer time. */
export function isTimeZone(name: string): boolean {
  try {
    return /^[a-z]/i.test(name) && Boolean(new Intl.DateTimeFormat('en', { timeZone: name }))
  } catch {
    return false
  }
}

/** The zone of this browser or server, or UTC where it has none with a name. */
export function localTimeZone(): string {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions()
  return timeZone && isTimeZone(timeZone) ? timeZone : 'UTC'
}

/** The day that it is in a time zone at some moment, as 2026-03-01. */
export function dayIn(timeZone: string, moment: Date): string {
  const parts = dayFormatIn(timeZone).formatToParts(moment)
  return ['year', 'month', 'day'].map((type) => parts.find((part) => part.type === type)?.value).join('-')
}

const MINUTE_MS = 60_000

const offsetsByDayIn = memoize((timeZone: string) =>
  memoize((day: number) => tzOffset(timeZone, new Date(day * DAY_MS))),
)

/** How far the clocks of a zone are ahead of UTC. To ask is slow, so a day on which they do not change is asked once. */
function offsetMs(timeZone: string, moment: number): number {
  const [day, offsetOn] = [Math.floor(moment / DAY_MS), offsetsByDayIn(timeZone)]
  return (
    MINUTE_MS * (offsetOn(day) === offsetOn(day + 1) ? offsetOn(day) : tzOffset(timeZone, new Date(moment)))
  )
}

/** The moment at which the clocks of a time zone show a time such as 2026-03-01T14:30:00. */
export function momentIn(timeZone: string, clock: string): Date {
  const asUtc = Date.parse(`${clock}Z`)
  const at = (near: number): number => asUtc - offsetMs(timeZone, near)
  return new Date(at(at(asUtc)))
}

/** What the clocks of a time zone show at some moment, as 2026-03-01T14:30:00. */
export function clockIn(timeZone: string, moment: Date): string {
  return new Date(moment.getTime() + offsetMs(timeZone, moment.getTime())).toISOString().slice(0, 19)
}
