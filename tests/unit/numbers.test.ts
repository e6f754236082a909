import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { convertValue, readValue } from '#shared/fields/convert-value'
import { readDecimal } from '#shared/numbers/decimal'
import { formatDecimal } from '#shared/numbers/format-decimal'
import { decimals, inUnit, rules } from '../support/numbers'

describe('reading a number', () => {
  it.each([
    ['12,5', '12.5'],
    ['0,500', '0.5'],
    ['1 234,56', '1234.56'],
    ['1,234.56', '1234.56'],
    ['1.234,56', '1234.56'],
    ["1'234.5", '1234.5'],
    ['−3', '-3'],
    ['.5', '0.5'],
    ['1e3', '1000'],
    ['007', '7'],
    ['-0', '0'],
  ])('reads %s as %s', (typed, value) => {
    expect(readDecimal(typed)).toEqual({ ok: true, value })
  })

  it.each(['1,500', 'n/a', '1 2', '1,2,3', 'NaN', 'Infinity', '0x10', '1e999', ''])('refuses %j', (typed) => {
    expect(readDecimal(typed).ok).toBe(false)
  })

  it('reads back any number as English shows it', async () => {
    await fc.assert(
      fc.property(decimals, (value) => {
        expect(readDecimal(formatDecimal(value, 'en', 1))).toEqual({ ok: true, value })
      }),
    )
  })

  it('gives a canonical value or a problem for any text, and never throws', async () => {
    const typed = fc.oneof(
      fc.string(),
      fc.stringMatching(/^-?[\d.,' e]{1,12}( ?(mm|m|in|bar|°C|\/|\^9|\(|"))*$/),
    )
    await fc.assert(
      fc.property(typed, (text) => {
        const reading = readValue(text, inUnit('mm'))
        expect(reading.ok ? reading.value : reading.problem.key).toMatch(
          reading.ok ? /^-?(0|[1-9]\d*)(\.\d*[1-9])?$/ : /\w+/,
        )
      }),
    )
  })
})

it('brings any value back unchanged after its field was text', async () => {
  const dates = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })
  const valued = fc.oneof(
    fc.tuple(decimals, fc.constantFrom(null, 'mm', '°C', 'teeth', '1/min').map(inUnit)),
    fc.tuple(fc.boolean().map(String), fc.constant(rules('boolean'))),
    fc.tuple(
      dates.map((date) => date.toISOString().slice(0, 10)),
      fc.constant(rules('date')),
    ),
    fc.tuple(fc.constantFrom('A', 'é'), fc.constant(rules('select', { options: ['A', 'é'] }))),
  )
  await fc.assert(
    fc.property(valued, ([value, from]) => {
      expect(convertValue(convertValue(value, from, rules('text')).value, rules('text'), from)).toEqual({
        ok: true,
        value,
      })
    }),
  )
})
