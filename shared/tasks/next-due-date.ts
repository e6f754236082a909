import { addDays, addMonths, differenceInCalendarMonths, lightFormat, parseISO } from 'date-fns'
import type { Recurrence } from '../schemas/tasks'

function dayOf(date: Date): string {
  return lightFormat(date, 'yyyy-MM-dd')
}

/**
 * The due date after `last`. Months are counted from the anchor of the series, not from `last`:
 * from 31 January that gives 28 February, then 31 March.
 */
export function nextDueDate(
  { every, unit }: Pick<Recurrence, 'every' | 'unit'>,
  last: string,
  anchor: string = last,
): string {
  if (unit === 'day' || unit === 'week')
    return dayOf(addDays(parseISO(last), unit === 'week' ? 7 * every : every))
  const elapsed = differenceInCalendarMonths(parseISO(last), parseISO(anchor))
  return dayOf(addMonths(parseISO(anchor), elapsed + (unit === 'year' ? 12 * every : every)))
}
