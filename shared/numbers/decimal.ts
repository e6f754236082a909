import DecimalJs from 'decimal.js'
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
