import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { convertValue, readValue } from '#shared/fields/convert-value'
import { Decimal } from '#shared/numbers/decimal'
import { UNIT_TABLE } from '#shared/numbers/unit-table'
import { convertUnit } from '#shared/numbers/units'
import { decimals, inUnit } from '../support/numbers'

/**
 * The size of each unit in the first of its group, to seven digits: the SI prefixes, and the factors of
 * NIST Special Publication 811, appendix B.8. Heat units are those of the International Table.
 */
const PUBLISHED = [
  'm=1 nm=1e-9 µm=1e-6 mm=1e-3 cm=1e-2 dm=0.1 km=1e3 thou=2.54e-5 in=2.54e-2 ft=3.048e-1 yd=9.144e-1 mi=1.609344e3',
  'm²=1 mm²=1e-6 cm²=1e-4 dm²=1e-2 ha=1e4 km²=1e6 in²=6.4516e-4 ft²=9.290304e-2',
  'm³=1 mm³=1e-9 µL=1e-9 mL=1e-6 cm³=1e-6 cL=1e-5 dL=1e-4 L=1e-3 dm³=1e-3 hL=0.1 in³=1.638706e-5 ft³=2.831685e-2',
  'm³=1 US_gal=3.785412e-3 imp_gal=4.54609e-3 US_fl_oz=2.957353e-5 imp_fl_oz=2.841306e-5',
  'Nm³=1 NL=1e-3',
  'kg=1 µg=1e-9 mg=1e-6 g=1e-3 t=1e3 oz=2.834952e-2 lb=4.535924e-1 short_ton=9.071847e2 long_ton=1.016047e3',
  'min=1 µs=1.666667e-8 ms=1.666667e-5 s=1.666667e-2 h=60 d=1440 week=10080',
  'month=1 year=12',
  'pcs=1',
  'm/s=1 mph=4.4704e-1 kph=2.777778e-1 fpm=5.08e-3',
  'm³/s=1 lpm=1.666667e-5 lph=2.777778e-7 cfm=4.719474e-4 US_gpm=6.309020e-5 imp_gpm=7.576817e-5',
  'rad/s=1 rpm=1.047198e-1 tr/s=6.283185',
  'Hz=1 cpm=1.666667e-2 kHz=1e3 MHz=1e6 GHz=1e9',
  'rad=1 °=1.745329e-2',
  'K=1 °C=274.15 °F=255.9278',
  'N=1 mN=1e-3 daN=10 kN=1e3 MN=1e6 kgf=9.80665 lbf=4.448222',
  'N·m=1 N·mm=1e-3 mN·m=1e-3 N·cm=1e-2 daN·m=10 kN·m=1e3 MN·m=1e6 kgf·cm=9.80665e-2 kgf·m=9.80665 lbf·in=1.129848e-1 lbf·ft=1.355818',
  'Pa=1 hPa=100 kPa=1e3 MPa=1e6 GPa=1e9 mbar=100 bar=1e5 atm=1.01325e5 psi=6.894757e3 ksi=6.894757e6 kgf/cm²=9.80665e4',
  'Pa=1 Torr=1.333224e2 mmHg=1.333224e2 inHg=3.386389e3 mmH₂O=9.80665 cmH₂O=9.80665e1 mH₂O=9.80665e3 inH₂O=2.490889e2',
  'barg=1 psig=6.894757e-2',
  'bara=1 psia=6.894757e-2',
  'kJ=1 mJ=1e-6 J=1e-3 MJ=1e3 GJ=1e6 mWh=3.6e-3 Wh=3.6 kWh=3.6e3 MWh=3.6e6 GWh=3.6e9 kcal=4.1868 Btu=1.055056',
  'W=1 mW=1e-3 kW=1e3 MW=1e6 GW=1e9 hp=7.456999e2 ch=7.354988e2',
  'VA=1 kVA=1e3 MVA=1e6',
  'var=1 kvar=1e3 Mvar=1e6',
  'V=1 µV=1e-6 mV=1e-3 kV=1e3',
  'A=1 µA=1e-6 mA=1e-3 kA=1e3',
  'Ah=1 mAh=1e-3',
  'Ω=1 mΩ=1e-3 kΩ=1e3 MΩ=1e6 GΩ=1e9',
  'siemens=1 S=1 µS=1e-6 mS=1e-3',
  'F=1 pF=1e-12 nF=1e-9 µF=1e-6 mF=1e-3',
  'H=1 nH=1e-9 µH=1e-6 mH=1e-3',
  'Pa·s=1 mPa·s=1e-3 cP=1e-3',
  'm²/s=1 cSt=1e-6',
].flatMap((group) => {
  const units = group.split(' ').map((entry) => entry.replaceAll('_', ' ').split('='))
  return units.map(([symbol, size]) => [symbol, Number(size), units[0][0]])
})

describe('the table of units', () => {
  it('has no unit without a published size', () => {
    const published = PUBLISHED.map(([symbol]) => symbol)
    const symbols = Object.values(UNIT_TABLE).flatMap(Object.keys)
    expect(symbols.filter((symbol) => !published.includes(symbol))).toEqual([])
  })

  it('gives each unit its published size', () => {
    const sizeOf = (symbol, base) => convertUnit('1', symbol, base).value?.toSignificantDigits(7).toNumber()
    expect(PUBLISHED.map(([symbol, , base]) => [symbol, sizeOf(symbol, base), base])).toEqual(PUBLISHED)
  })

  it('reads each spelling, in any case, as its own unit or as none', () => {
    const misread = Object.values(UNIT_TABLE)
      .flatMap(Object.entries)
      .flatMap(([symbol, [, spellings]]) =>
        (spellings?.split(' ') ?? [])
          .flatMap((spelling) => [spelling, spelling.toUpperCase()])
          .filter((spelling) => {
            const { value, problem } = convertUnit('7', spelling, symbol)
            return value ? !value.eq(7) : problem.key !== 'ambiguousUnit'
          }),
      )
    expect(misread).toEqual([])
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
    ['500 gr', 'g', '500'],
    ['250 ML', 'L', '0.25'],
    ['10 Mm', 'mm', '10'],
    ['20 MA', 'A', '0.02'],
    ['0.4 KV', 'V', '400'],
    ['10 ch', 'kW', '7.3549875'],
    ['10 CV', 'kW', '7.3549875'],
    ['10 HP', 'kW', '7.45699872'],
    ['2 MW', 'kW', '2000'],
    ['2 mW', 'W', '0.002'],
    ['25 nm', 'N·m', '25'],
    ['25 NM', 'daN.m', '2.5'],
    ['25 nm', 'µm', '0.025'],
    ['40 C', '°F', '104'],
    ['40 º C', 'K', '313.15'],
    ['2 H', 'min', '120'],
    ['3 Mètres', 'mm', '3000'],
    ['5 lbs', 'kg', '2.26796185'],
    ['4.7 kOhm', 'Ω', '4700'],
    ['10 ft-lb', 'Nm', '13.55817948'],
    ['6 kg/cm2', 'bar', '5.88399'],
    ['200 N/mm²', 'MPa', '200'],
    ['60 litres par minute', 'L/s', '1'],
    ['2 t/min', 't/h', '120'],
    ['1450 t/min', 'rpm', '1450'],
    ['1450 min⁻¹', 'tr/min', '1450'],
    ['46 cSt', 'mm²/s', '46'],
    ['12000 BTU/h', 'kW', '3.51685284'],
    ['2 ans', 'months', '24'],
    ['5 gallons', 'gal', '5'],
    ['5 US gal', 'L', '18.92705892'],
    ['16 oz', 'lb', '1'],
    ['24 Teeth', 'teeth', '24'],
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
    ['25 Nm', 'mm'],
    ['2 cm⁻³', 'L'],
    ['5 mm', 'Nm'],
    ['100 kVA', 'kW'],
    ['50 Hz', 'rpm'],
    ['5 J', 'N·m'],
    ['60 Nm³/h', 'm³/h'],
    ['6 bara', 'barg'],
    ['5 m', 'h'],
    ['6 months', 'days'],
    ['3 constructor', 'mm'],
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

  it.each([
    ['5 gal', 'L', 'US gal, imp gal'],
    ['5 L', 'gallons', 'US gal, imp gal'],
    ['10 gpm', 'L/min', 'US gpm, imp gpm'],
    ['10 gal/min', 'L/min', 'US gal/min, imp gal/min'],
    ['2 tons', 'kg', 't, short ton, long ton'],
    ['8 oz', 'mL', 'US fl oz, imp fl oz'],
    ['5 mil', 'mm', 'mm, thou'],
    ['5 mw', 'kW', 'mW, MW'],
    ['5 MOHM', 'Ω', 'mΩ, MΩ'],
    ['10 MV', 'V', 'mV, 1000 kV'],
    ['10 k', '°C', 'K, 1000'],
  ])('refuses %s in %s, which could mean %s', (typed, unit, choices) => {
    expect(readValue(typed, inUnit(unit)).problem).toMatchObject({
      key: 'ambiguousUnit',
      params: { choices },
    })
  })

  it('keeps the digits under a unit that it does not know only when told that it is a relabel', () => {
    const change = (choices) => convertValue('10', inUnit('kgs/roll'), inUnit('kg'), choices)
    expect(change().problem.key).toBe('unitNeedsRelabel')
    expect(change({ relabelUnit: true }).value).toBe('10')
  })

  it('converts exactly, there and back', async () => {
    const pairs = fc.constantFrom(
      ['mm', 'm', '0.001'],
      ['in', 'mm', '25.4'],
      ['kW', 'W', '1000'],
      ['bar', 'kPa', '100'],
      ['m³/h', 'L/h', '1000'],
      ['L/min', 'm³/h', '0.06'],
    )
    await fc.assert(
      fc.property(decimals, pairs, (value, [from, to, factor]) => {
        const converted = convertValue(value, inUnit(from), inUnit(to))
        expect(converted.value).toBe(new Decimal(value).times(factor).toFixed())
        expect(convertValue(converted.value, inUnit(to), inUnit(from)).value).toBe(value)
      }),
    )
  })
})
