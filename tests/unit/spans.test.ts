import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import { HOUR_MS, measureStops, reliabilityOf } from '#server/features/insight/reports/spans'

const HOURS = 48
const period = { start: 0, end: HOURS * HOUR_MS }

it('gives the figures that counting hour by hour gives', () => {
  const stop = fc.record({
    from: fc.integer({ min: -10, max: HOURS + 5 }),
    length: fc.integer({ min: 1, max: 20 }),
    planned: fc.boolean(),
  })
  fc.assert(
    fc.property(fc.array(stop), (stops) => {
      const states = Array.from({ length: HOURS }, (_, hour) => {
        const going = stops.filter(({ from, length }) => from <= hour && hour < from + length)
        return going.some(({ planned }) => !planned) ? 'D' : going.length > 0 ? 'P' : 'R'
      }).join('')
      const [down, running, failures] = [/D/g, /R/g, /D+/g].map(
        (pattern) => states.match(pattern)?.length ?? 0,
      )
      const near = (value) => (Number.isFinite(value) ? expect.closeTo(value, 3) : null)

      const spans = stops.map(({ from, length, planned }) => ({
        start: from * HOUR_MS,
        end: (from + length) * HOUR_MS,
        planned,
      }))
      expect(reliabilityOf([measureStops(spans, period)])).toMatchObject({
        ...{ failures, downtimeHours: down, plannedStopHours: HOURS - down - running },
        ...{
          mtbfHours: near(running / failures),
          mttrHours: near(down / failures),
          availability: near(running / (running + down)),
        },
      })
    }),
    { seed: 20, numRuns: 500 },
  )
})

it('counts a stop of no length as a failure, and leaves out one that ends as the period begins', () => {
  const stops = [
    { start: -HOUR_MS, end: 0 },
    { start: HOUR_MS, end: HOUR_MS },
  ]
  expect(measureStops(stops, period)).toMatchObject({ failures: 1, downtimeHours: 0 })
})
