import { bignumberDependencies, create, unitDependencies, type FactoryFunctionMap, type Unit } from 'mathjs'
import { LIMITS } from '../limits'
import { Decimal } from './decimal'

/** Plant spellings that mathjs lacks or reads otherwise, by their lower-case form. */
const SPELLINGS = new Map(
  Object.entries({
    '°c': 'degC',
    '°f': 'degF',
    '°': 'deg',
    '"': 'in',
    '″': 'in',
    po: 'in',
    pouce: 'in',
    pouces: 'in',
    rpm: 'minute^-1',
    'tr/min': 'minute^-1',
    'tr/mn': 'minute^-1',
    'u/min': 'minute^-1',
    'min-1': 'minute^-1',
    'tr/s': 's^-1',
    bar: 'bar',
    bars: 'bar',
    psi: 'psi',
    kw: 'kW',
    kg: 'kg',
    v: 'V',
    hz: 'Hz',
    lpm: 'L/minute',
    t: 'tonne',
  }),
)

/** A result that does not end, such as 10 mm in inches, is rounded to this many digits. */
const ROUNDED_DIGITS = 15
const WORKING_DIGITS = 80

let math: ReturnType<typeof create> | undefined

function quantity(value: string, label: string): Unit | undefined {
  // The typings of mathjs declare its dependency bundles as possibly missing.
  const factories = { unitDependencies, bignumberDependencies } as FactoryFunctionMap
  math ??= create(factories, { number: 'BigNumber', precision: WORKING_DIGITS })
  try {
    // A label with a number of its own, such as "100 km", is no unit to convert to.
    if (math.unit(spell(label)).value !== null) return undefined
    return math.unit(math.bignumber(value), spell(label))
  } catch {
    return undefined
  }
}

function spell(label: string): string {
  const compact = label.trim().replace('º', '°').replace('° ', '°')
  return (
    SPELLINGS.get(compact.toLowerCase()) ??
    compact
      .replace(/Nm$/, 'N m')
      .replace(/[·⋅.*]/g, ' ')
      .replace(/[µμ]/g, 'u')
      .replace(/[\u03a9\u2126]/g, 'ohm')
      .replace(/(?<=m|in|ft)[2²]/g, '^2')
      .replace(/(?<=m|in|ft)[3³]/g, '^3')
      .replace(/²/g, '^2')
      .replace(/\b(min|mn)\b/g, 'minute')
      .replace(/^1\/(\w+)$/, '$1^-1')
  )
}

/** False for a plain label, such as "teeth", that converts to nothing else. */
export function isKnownUnit(label: string): boolean {
  return quantity('1', label) !== undefined
}

/** Converts between units of one dimension, or gives `undefined`. */
export function convertUnit(value: string, from: string, to: string): Decimal | undefined {
  if (from === to) return new Decimal(value)
  const source = quantity(value, from)
  const target = quantity('1', to)
  if (!source || !target) return from.toLowerCase() === to.toLowerCase() ? new Decimal(value) : undefined
  if (!source.equalBase(target)) return undefined

  // Dropping the last working digits turns 59.999…9 back into 60.
  const result = new Decimal(source.toNumeric(spell(to)).toString()).toDecimalPlaces(LIMITS.numberDigits + 10)
  if (result.decimalPlaces() <= LIMITS.numberDigits) return result
  return result.toSignificantDigits(ROUNDED_DIGITS).toDecimalPlaces(LIMITS.numberDigits)
}
