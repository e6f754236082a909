import { memoize } from 'es-toolkit'
import { LIMITS } from '../limits'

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

export function withUnit(value: string, unit: string | null): string {
  return unit ? `${value} ${unit}` : value
}
