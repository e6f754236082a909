import { FIELD_TYPES, type ValueRules } from '#shared/fields/field-types'
import { LIMITS } from '#shared/limits'
import { formatDecimal, formatPrice } from '#shared/numbers/decimal'

interface Format {
  number: (value: string | number, unit?: string | null) => string
  /** A count that may have stopped at its limit: 10,000+. */
  count: (count: number) => string
  /** With a unit, it is the price of one: €4.00/m. */
  price: (value: string | null, unit?: string | null) => string
  /** The currency, and the unit if any, to show beside a price input. */
  priceUnit: (unit?: string | null) => string
  value: (value: string, rules: ValueRules) => string
  day: (iso: string) => string
  instant: (iso: string) => string
  fileSize: (bytes: number) => string
}

const SIZE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte']

/** Formats the API's values in the user's language. */
export function useFormat(): Format {
  const { t, locale } = useI18n()
  // The browser's own variant, such as en-GB, knows the order of day and month.
  const region = (): string => navigator.languages.find((tag) => tag.startsWith(locale.value)) ?? locale.value
  const { session } = useSession()
  const currency = (): string | null => session.value?.currency ?? null
  const per = (unit: string | null | undefined): string => (unit ? `/${unit}` : '')

  return {
    number: (value, unit) => formatDecimal(String(value), region()) + (unit ? `\u00a0${unit}` : ''),
    count: (count) =>
      formatDecimal(String(Math.min(count, LIMITS.counted.badge)), region()) +
      (count > LIMITS.counted.badge ? '+' : ''),
    price: (value, unit) => (value === null ? '' : formatPrice(value, region(), currency()) + per(unit)),
    priceUnit: (unit) => (currency() ?? '') + per(unit),
    value: (value, rules) =>
      FIELD_TYPES[rules.type].display(value, rules, {
        locale: region(),
        yes: t('common.yes'),
        no: t('common.no'),
      }),
    day: (iso) => new Date(iso).toLocaleDateString(region(), { dateStyle: 'medium', timeZone: 'UTC' }),
    instant: (iso) => new Date(iso).toLocaleString(region(), { dateStyle: 'medium', timeStyle: 'short' }),
    fileSize(bytes) {
      const power = Math.min(Math.floor(Math.log10(bytes || 1) / 3), SIZE_UNITS.length - 1)
      const unitDisplay = power === 0 ? 'long' : 'short'
      return (bytes / 1000 ** power).toLocaleString(region(), {
        style: 'unit',
        unit: SIZE_UNITS[power],
        unitDisplay,
        maximumFractionDigits: 1,
      })
    },
  }
}
