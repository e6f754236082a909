import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { nextDueDate } from '#shared/tasks/next-due-date'
import { dayIn } from '#shared/time-zones'

function series(start, every, unit, count) {
  const dates = [start]
  while (dates.length <= count) dates.push(nextDueDate({ every, unit }, dates.at(-1), start))
  return dates.slice(1)
}

it.each([
  ['2027-01-31', 1, 'month', ['2027-02-28', '2027-03-31', '2027-04-30']],
  ['2028-02-29', 2, 'year', ['2030-02-28', '2032-02-29', '2034-02-28']],
  ['2027-03-21', 1, 'week', ['2027-03-28', '2027-04-04', '2027-04-11']],
  ['2027-12-30', 2, 'day', ['2028-01-01', '2028-01-03', '2028-01-05']],
])('from %s, every %i %s', (start, every, unit, expected) => {
  expect(series(start, every, unit, 3)).toEqual(expected)
})

it('never drifts: many steps land where one long step does', async () => {
  const days = fc
    .date({ min: new Date('2000-01-01'), max: new Date('2100-01-01'), noInvalidDate: true })
    .map((date) => date.toISOString().slice(0, 10))
  await fc.assert(
    fc.property(
      days,
      fc.integer({ min: 1, max: 13 }),
      fc.constantFrom('day', 'week', 'month', 'year'),
      (start, every, unit) => {
        expect(series(start, every, unit, 7).at(-1)).toBe(nextDueDate({ every: every * 7, unit }, start))
      },
    ),
  )
})

it.each([
  ['Pacific/Honolulu', '2026-01-06T09:41:00Z', '2026-01-05'],
  ['Pacific/Honolulu', '2026-01-06T10:00:00Z', '2026-01-06'],
  ['Europe/Paris', '2026-03-28T22:30:00Z', '2026-03-28'],
  ['Europe/Paris', '2026-03-29T22:30:00Z', '2026-03-30'],
  ['Pacific/Auckland', '2026-12-31T11:00:00Z', '2027-01-01'],
])('tells the day in %s at %s', (timeZone, moment, day) => {
  expect(dayIn(timeZone, new Date(moment))).toBe(day)
})
