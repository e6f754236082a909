import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { convertValue, readValue } from '#shared/fields/convert-value'
import { Decimal, formatDecimal, readDecimal } from '#shared/numbers/decimal'

const rules = (type, more) => ({ type, unit: null, min: null, max: null, options: [], ...more })
const inUnit = (unit) => rules('number', { unit })
const decimals = fc
  .tuple(fc.bigInt({ min: -(10n ** 15n), max: 10n ** 15n }), fc.integer({ min: 0, max: 8 }))
  .map(([digits, places]) => new Decimal(String(digits)).div(10 ** places).toFixed())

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

  it('reads back any number as English shows it', () => {
    fc.assert(
      fc.property(decimals, (value) => {
        expect(readDecimal(formatDecimal(value, 'en', 1))).toEqual({ ok: true, value })
      }),
    )
  })

  it('gives a canonical value or a problem for any text, and never throws', () => {
    const typed = fc.oneof(
      fc.string(),
      fc.stringMatching(/^-?[\d.,' e]{1,12}( ?(mm|m|in|bar|°C|\/|\^9|\(|"))*$/),
    )
    fc.assert(
      fc.property(typed, (text) => {
        const reading = readValue(text, inUnit('mm'))
        expect(reading.ok ? reading.value : reading.problem.key).toMatch(
          reading.ok ? /^-?(0|[1-9]\d*)(\.\d*[1-9])?$/ : /\w+/,
        )
      }),
    )
  })
})

describe('units', () => {
  it.each([
    ['500 mA', 'A', '0.5'],
    ['1,5 kW', 'W', '1500'],
    ['1,5 kW', 'kW', '1.5'],
    ['2 in', 'mm', '50.8'],
    ['2"', 'mm', '50.8'],
    ['1 MPa', 'bar', '10'],
    ['100 psi', 'bar', '6.89475729'],
    ['0.4 kV', 'V', '400'],
    ['1450 tr/min', 'rpm', '1450'],
    ['50 Hz', 'rpm', '3000'],
    ['90 rpm', '1/min', '90'],
    ['2 kN·m', 'N·m', '2000'],
    ['25 Nm', 'N·m', '25'],
    ['6 m³/h', 'L/min', '100'],
    ['100 l/min', 'm3/h', '6'],
    ['212 °F', '°C', '100'],
    ['500 g', 'kg', '0.5'],
    ['24 teeth', 'teeth', '24'],
    ['10 mm', 'in', '0.39370079'],
  ])('reads %s in %s as %s', (typed, unit, value) => {
    expect(new Decimal(readValue(typed, inUnit(unit)).value).toDecimalPlaces(8).toFixed()).toBe(value)
  })

  it.each(['230/400', '20-25', '20 x 30'])('takes no part of %s for a unit', (typed) => {
    expect(readValue(typed, inUnit('V')).problem.key).toBe('notANumber')
  })

  it.each([
    ['3 bar', 'mm'],
    ['5 kg', 'N·m'],
    ['2 V', 'A'],
    ['3 mm', 'teeth'],
    ['3 apples', 'mm'],
    ['3 m', '100 km'],
  ])('refuses %s in %s, naming both', (typed, unit) => {
    expect(readValue(typed, inUnit(unit)).problem).toEqual({
      key: 'wrongUnit',
      params: { from: typed.split(' ')[1], to: unit },
    })
  })

  it('converts exactly, there and back', () => {
    const pairs = fc.constantFrom(
      ['mm', 'm', '0.001'],
      ['in', 'mm', '25.4'],
      ['kW', 'W', '1000'],
      ['bar', 'kPa', '100'],
      ['m³/h', 'L/h', '1000'],
      ['L/min', 'm³/h', '0.06'],
    )
    fc.assert(
      fc.property(decimals, pairs, (value, [from, to, factor]) => {
        const converted = convertValue(value, inUnit(from), inUnit(to))
        expect(converted.value).toBe(new Decimal(value).times(factor).toFixed())
        expect(convertValue(converted.value, inUnit(to), inUnit(from)).value).toBe(value)
      }),
    )
  })
})

it('brings any value back unchanged after its field was text', () => {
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
  fc.assert(
    fc.property(valued, ([value, from]) => {
      expect(convertValue(convertValue(value, from, rules('text')).value, rules('text'), from)).toEqual({
        ok: true,
        value,
      })
    }),
  )
})
