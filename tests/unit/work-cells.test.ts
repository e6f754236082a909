import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { RECURRENCE_UNITS, WEEKS_OF_MONTH } from '#shared/choices'
import { clockIn, momentIn } from '#shared/time-zones'
import { linesOfSteps, stepsOfLines } from '#server/features/exchange/imports/work/read/step-lines'
import { WORK_WORDS } from '#server/features/exchange/imports/work/work-headers'
import { spelledMinutes } from '#server/features/exchange/imports/work/read/work-cells'
import { STANDINGS, standingOfWord, typeOfWord } from '#server/features/exchange/imports/work/read/work-words'
import { writeRhythm } from '#server/features/exchange/imports/work/write-rhythm'
import { readClock } from '#server/features/exchange/spreadsheets/dates'
import { namesRhythm, readRhythm } from '#server/features/exchange/spreadsheets/rhythms'
import { languages, wording } from '#server/platform/translate'

const SEEDED = { seed: 19, numRuns: 300 }
const brief = ({ time, use }) =>
  [time && `${time.every} ${time.unit}`, use && `${use.every} ${use.unit}`].filter(Boolean).join(' or ')

it.each([
  ['Semi-annual', '6 month'],
  ['bi-weekly', '2 week'],
  ['Tous les 3 mois', '3 month'],
  ['alle zwei Wochen', '2 week'],
  ['6M', '6 month'],
  ['Q', '3 month'],
  ['twice a year', '6 month'],
  ['1,5 ans', '18 month'],
  ['every other day', '2 day'],
  ['Every shift', '1 day'],
  ['3 monthly', '3 month'],
  ['5,000 miles or 6 months', '6 month or 5000 mi'],
  ['cada 250 horas', '250 h'],
  ['10k km', '10000 km'],
  ['as needed', ''],
  ['0 days', ''],
  ['12', ''],
])('reads the interval “%s” as “%s”', (text, expected) => expect(brief(readRhythm(text))).toBe(expected))

it('tells a header that is an interval from one that only starts like one', () => {
  expect(['Weekly', 'Every 500 h', '3D', '3D-model', 'Month'].filter(namesRhythm)).toEqual([
    'Weekly',
    'Every 500 h',
  ])
})

it('reads back each interval that it writes, in each language', () => {
  const every = fc.integer({ min: 1, max: 1000 })
  const time = fc.oneof(
    fc.record({ every, unit: fc.constantFrom(...RECURRENCE_UNITS) }),
    fc.record({
      every,
      unit: fc.constant('week'),
      weekdays: fc.subarray([1, 2, 3, 4, 5, 6, 7], { minLength: 1 }),
    }),
    fc.record({
      every,
      unit: fc.constantFrom('month', 'year'),
      weekdays: fc.tuple(fc.integer({ min: 1, max: 7 })),
      weekOfMonth: fc.constantFrom(...WEEKS_OF_MONTH),
    }),
  )
  const use = fc.record({
    every: fc.integer({ min: 1, max: 1e9 }).map((n) => String(n / 1000)),
    unit: fc.constantFrom('h', 'km', 'cycles'),
  })
  fc.assert(
    fc.property(time, use, fc.constantFrom(...languages()), (recurrence, meter, language) => {
      expect(readRhythm(writeRhythm({ recurrence, meter }, meter.unit, language))).toEqual({
        time: recurrence,
        use: meter,
      })
    }),
    SEEDED,
  )
})

it('reads back the steps that it writes', () => {
  const text = fc
    .string({ minLength: 1 })
    .map((one) => one.trim())
    .filter(Boolean)
  const step = fc.oneof(
    fc.record({
      text: fc.oneof(text, fc.constantFrom('1. First', 'Odd [photo]')),
      type: fc.constantFrom('tick', 'check', 'photo'),
    }),
    fc.record({
      text,
      type: fc.constant('number'),
      min: fc.constantFrom('-0.5', undefined),
      max: fc.constantFrom('12', undefined),
      unit: fc.constantFrom('m/s', undefined),
    }),
  )
  fc.assert(
    fc.property(
      fc.array(step, { minLength: 1 }),
      (steps) => void expect(stepsOfLines(linesOfSteps(steps))).toEqual(steps),
    ),
    SEEDED,
  )
})

it('finds the moment that a clock shows, around summer time too', () => {
  const moment = fc
    .integer({ min: 0, max: 2_000_000 })
    .map((seconds) => new Date(Date.UTC(2026, 2, 7) + seconds * 1000))
  fc.assert(
    fc.property(
      moment,
      fc.constantFrom('Europe/Paris', 'America/New_York', 'Asia/Kathmandu'),
      (at, timeZone) => {
        expect(clockIn(timeZone, at)).toBe(at.toLocaleString('sv', { timeZone }).replace(' ', 'T'))
        expect(momentIn(timeZone, clockIn(timeZone, at))).toEqual(at)
      },
    ),
    SEEDED,
  )
})

it.each([
  ['2024-01-05T10:20:30+01:00', { time: '10:20:30', offset: '+01:00' }],
  ['1/5/2024 12:05 a. m.', { time: '00:05:00' }],
  ['14h30', { time: '14:30:00' }],
  ['45700,75', { time: '18:00:00' }],
  ['2024-01-05', undefined],
])('reads the time of “%s”', (text, clock) => expect(readClock(text)).toEqual(clock))

it.each([
  ['1:30', 90],
  ['2h15', 135],
  ['1d 4h 20m', 1700],
  ['0,5 h', 30],
  ['45', undefined],
  ['3 bolts', undefined],
])('counts the minutes of “%s”', (text, minutes) => expect(spelledMinutes(text)).toBe(minutes))

it('tells the words of statuses and types from their opposites', () => {
  expect(['Not completed', 'Incomplete', 'REL TECO', 'CANCL'].map(standingOfWord)).toEqual([
    'open',
    'open',
    'finished',
    'cancelled',
  ])
  expect(['No programada', 'Programada', 'Unplanned', 'Electrical'].map(typeOfWord)).toEqual([
    'fault',
    'planned',
    'fault',
    undefined,
  ])
  for (const language of languages())
    expect(STANDINGS.map((one) => standingOfWord(wording(language)(WORK_WORDS[one])))).toEqual(STANDINGS)
})
