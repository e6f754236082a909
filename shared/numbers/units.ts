import { once } from 'es-toolkit'
import { LIMITS } from '../limits'
import { accept, refuse, type Reading } from '../messages/problem'
import { foldText } from '../text/fold-text'
import { Decimal } from './decimal'
import { DOUBTFUL_CASES, UNIT_TABLE } from './unit-table'

interface Unit {
  symbol: string
  dimension: string
  size: Decimal
  /** What to add before scaling, for a scale of temperature that does not start at absolute zero. */
  zeroAt: Decimal
  /** Whether the label has the very case of the symbol, which tells mW from MW. */
  isExact: boolean
}

/** A result that does not end, such as 10 mm in inches, is rounded to this many digits. */
const ROUNDED_DIGITS = 15

/** One form for `N·m`, `N.m` and `N m`, for `m³` and `m3`, and for `kΩ` and `kOhm`. It keeps the case. */
function compact(label: string): string {
  return label
    .replace(/[º˚]/g, '°')
    .replace(/[″”]|''/g, '"')
    .replace(/[′’]/g, "'")
    .normalize('NFKC')
    .replace(/−/g, '-')
    .replace(/ (per|par) /gi, '/')
    .replace(/[\s·⋅.*^]|-(?!\d)/g, '')
    .replace(/^(?!MOHM)([mMkKG]?)(?:ohm|Ohm|OHM)[sS]?$/, '$1Ω')
}

function evaluate(size: string): Decimal {
  return size
    .split(/(?=[*/])/)
    .reduce(
      (result, step) => (step[0] === '/' ? result.div(step.slice(1)) : result.times(step.replace('*', ''))),
      new Decimal(1),
    )
}

const unitsBySpelling = once(() => {
  const spelled = Object.entries(UNIT_TABLE).flatMap(([dimension, units]) =>
    Object.entries(units).flatMap(([symbol, [size, spellings = '', zeroAt = '0']]) => {
      const unit = { symbol, dimension, size: evaluate(size), zeroAt: evaluate(zeroAt) }
      const keyOf = (text: string): string => foldText(compact(text))
      const others = new Set(spellings.split(' ').filter(Boolean).map(keyOf))
      return [...new Set([keyOf(symbol), ...others])].map((key) => ({
        key,
        unit,
        isSpelling: others.has(key),
      }))
    }),
  )
  return Map.groupBy(spelled, ({ key }) => key)
})

function listedUnits(label: string): Unit[] {
  if (Object.hasOwn(DOUBTFUL_CASES, label)) return []
  const key = foldText(label)
  const entries = unitsBySpelling().get(key) ?? unitsBySpelling().get(key.replace(/(?<=..)s$/, '')) ?? []
  const isExact = ({ unit }: (typeof entries)[number]): boolean => compact(unit.symbol) === label
  // A symbol in its own case is not another symbol in the wrong case: Nm is no nanometre.
  return entries
    .filter((entry) => isExact(entry) || entry.isSpelling || !entries.some(isExact))
    .map((entry) => ({ ...entry.unit, isExact: isExact(entry) }))
}

/** Every unit that a label may stand for. */
function meaningsOf(typed: string): Unit[] {
  const label = compact(typed)
  const listed = listedUnits(label)
  const [above, below, ...more] = label.split('/')
  if (!above || !below || more.length > 0) return listed
  const scalable = (part: string): Unit[] => listedUnits(part).filter(({ zeroAt }) => zeroAt.isZero())
  const quotients = scalable(above).flatMap((top) =>
    scalable(below).map((bottom) => ({
      symbol: `${top.symbol}/${bottom.symbol}`,
      dimension: `${top.dimension}/${bottom.dimension}`,
      size: top.size.div(bottom.size),
      zeroAt: top.zeroAt,
      isExact: top.isExact && bottom.isExact,
    })),
  )
  return [
    ...listed,
    ...quotients.filter((unit) => !listed.some(({ dimension }) => dimension === unit.dimension)),
  ]
}

/** The meanings that are left beside another unit: `nm` is a length beside mm, and a torque beside N·m. */
function narrowed(meanings: Unit[], others: Unit[]): Unit[] {
  const fitting = meanings.filter((unit) => others.some(({ dimension }) => dimension === unit.dimension))
  const exact = fitting.filter(({ isExact }) => isExact)
  return exact.length > 0 ? exact : fitting
}

/** False for a plain label, such as "teeth", that converts to nothing else. */
export function isKnownUnit(label: string): boolean {
  return meaningsOf(label).length > 0 || Object.hasOwn(DOUBTFUL_CASES, compact(label))
}

/** The many ways to write "pieces". */
export function isCountingUnit(label: string): boolean {
  return meaningsOf(label).some(({ dimension }) => dimension === 'count')
}

/** Whether two labels name one unit, as `l` and `litres` do. */
export function isSameUnit(one: string, other: string): boolean {
  const converted = convertUnit('1', one, other)
  return converted.ok && converted.value.eq(1)
}

/** Converts between units of one dimension. It refuses a label that it does not know, or that has two meanings. */
export function convertUnit(value: string, from: string, to: string): Reading<Decimal> {
  const number = new Decimal(value)
  if (compact(from) === compact(to)) return accept(number)
  const [fromAny, toAny] = [meaningsOf(from), meaningsOf(to)]
  const [sources, targets] = [narrowed(fromAny, toAny), narrowed(toAny, fromAny)]
  const symbolsOf = (units: Unit[]): string[] => units.map(({ symbol }) => symbol)

  // Whichever gallon it is, "gal" and "gallons" are the same one.
  const isOneUnit = isKnownUnit(from)
    ? sources.length > 0 && symbolsOf(sources).join() === symbolsOf(targets).join()
    : foldText(from) === foldText(to)
  if (isOneUnit) return accept(number)

  for (const [unit, meanings] of [
    [from, sources],
    [to, targets],
  ] as const) {
    const isDoubtful = Object.hasOwn(DOUBTFUL_CASES, compact(unit))
    const choices = isDoubtful ? (DOUBTFUL_CASES[compact(unit)] ?? []) : symbolsOf(meanings)
    if (choices.length > 1) return refuse('ambiguousUnit', { unit, choices: choices.join(', ') })
  }
  const [[source], [target]] = [sources, targets]
  if (!source || source.dimension !== target?.dimension) return refuse('wrongUnit', { from, to })
  return accept(rounded(number.plus(source.zeroAt).times(source.size).div(target.size).minus(target.zeroAt)))
}

function rounded(exact: Decimal): Decimal {
  // Dropping the last working digits turns 59.999…9 back into 60.
  const result = exact.toDecimalPlaces(LIMITS.numberDigits + 10)
  if (result.decimalPlaces() <= LIMITS.numberDigits) return result
  return result.toSignificantDigits(ROUNDED_DIGITS).toDecimalPlaces(LIMITS.numberDigits)
}
