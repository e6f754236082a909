import { memoize } from 'es-toolkit'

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
