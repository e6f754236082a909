import { CronExpressionParser } from 'cron-parser'
import { localTimeZone } from '#shared/time-zones'

/** When a cron line last came round before some moment, in the server's time zone. It throws on one that never does. */
export function lastDue(cron: string, before: Date): Date {
  return CronExpressionParser.parse(cron, { tz: localTimeZone(), currentDate: before }).prev().toDate()
}

export function isSchedule(cron: string): boolean {
  try {
    return /^(\S+ +){4}\S+$/.test(cron) && Boolean(lastDue(cron, new Date()))
  } catch {
    return false
  }
}
