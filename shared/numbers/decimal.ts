import DecimalJs from 'decimal.js'
import { memoize } from 'es-toolkit'
import { LIMITS } from '../limits'
import { accept, refuse, type Reading } from '../messages/problem'

/** Precise enough that sums and products of stored numbers are not rounded. */
export const Decimal = DecimalJs.clone({ precision: 200 })
export type Decimal = DecimalJs

const PLAIN = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,3})?$/i
const SPACE_GROUPED = /^[+-]?\d{1,3}([\s'’]\d{3})+([.,]\d+)?$/
const COMMA_GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/
const POINT_GROUPED = /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/
const ONE_COMMA_THREE_DIGITS = /^[+-]?[1-9]\d{0,2},\d{3}$/

/**
 * Reads a typed number into its canonical form: no grouping, a decimal point, no trailing zeros.
 * A lone point is always a decimal mark. So is a lone comma, except in the likes of `1,500`, which
 * half the world reads as 1500: that is refused, not guessed.
 */
export function readDecimal(typed: string): Reading<string> {
  const text = typed.trim().replace('−', '-')
  if (ONE_COMMA_THREE_DIGITS.test(text)) {
    return refuse('ambiguousNumber', { text, decimal: text.replace(',', '.'), whole: text.replace(',', '') })
  }
  const ungrouped = removeGrouping(text)
  if (ungrouped === undefined) return refuse('notANumber', { text })
  return fitDecimal(new Decimal(ungrouped.replace(',', '.')))
}

function removeGrouping(text: string): string | undefined {
  if (text.length > LIMITS.nameLength) return undefined
  if (PLAIN.test(text)) return text
  if (SPACE_GROUPED.test(text)) return text.replace(/[\s'’]/g, '')
  if (COMMA_GROUPED.test(text)) return text.replaceAll(',', '')
  if (POINT_GROUPED.test(text)) return text.replaceAll('.', '')
  return undefined
}

export function fitDecimal(number: Decimal): Reading<string> {
  const limit = LIMITS.numberDigits
  if (number.e >= limit || number.decimalPlaces() > limit) return refuse('tooManyDigits', { limit })
  return accept(number.toFixed())
}

/** Making a format costs far more than using it. */
const formatsIn = memoize((locale: string) =>
  memoize(
    (minimumFractionDigits: number) =>
      new Intl.NumberFormat(locale, {
        minimumFractionDigits,
        maximumFractionDigits: LIMITS.numberDigits,
        useGrouping: 'min2',
      }),
  ),
)

/** Shows a canonical number in a language, with every digit that was stored. */
export function formatDecimal(value: string, locale: string, minimumFractionDigits: number = 0): string {
  // Intl formats a numeric string exactly, where a float would lose digits.
  return formatsIn(locale)(minimumFractionDigits).format(value as `${number}`)
}

const priceFormat = memoize((key: string) => {
  const [locale, currency] = key.split(' ')
  return new Intl.NumberFormat(locale, {
    style: 'currency',
    currency,
    maximumFractionDigits: LIMITS.numberDigits,
    useGrouping: 'min2',
  })
})

/** Shows a price with at least the decimals of its currency, and with every digit that was stored. */
export function formatPrice(value: string, locale: string, currency: string | null): string {
  return currency
    ? priceFormat(`${locale} ${currency}`).format(value as `${number}`)
    : formatDecimal(value, locale, 2)
}
