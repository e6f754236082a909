import { displayValue } from '#shared/fields/display-value'
import type { ValueRules } from '#shared/fields/field-types'
import { valueText } from '#shared/fields/label-lists'
import { LIMITS } from '#shared/limits'
import { formatDecimal, formatPrice } from '#shared/numbers/format-decimal'
import type { MergedField } from '#shared/schemas/fields'

interface Format {
  number: (value: string | number, unit?: string | null) => string
  /** A count that may have stopped at its limit: 10,000+. */
  count: (count: number) => string
  /** With a unit, it is the price of one: €4.00/m. */
  price: (value: string | null, unit?: string | null) => string
  /** The currency, and the unit if any, to show beside a price input. */
  priceUnit: (unit?: string | null) => string
  value: (value: string, rules: ValueRules) => string
  /** What a merged field shows, or the empty string. */
  field: (field: ValueRules & Partial<Pick<MergedField, 'value' | 'record'>>) => string
  day: (iso: string) => string
  instant: (iso: string) => string
  /** How long ago, in the largest unit that fits: 3 hours ago. */
  ago: (iso: string) => string
  duration: (minutes: number) => string
  /** The time from one moment to another. */
  span: (from: string, to: string) => string
  /** A day, in other words than the usual ones. */
  dayAs: (iso: string, options: Intl.DateTimeFormatOptions) => string
  /** 1 is Monday. */
  weekday: (day: number, width?: 'short' | 'long') => string
  fileSize: (bytes: number) => string
}

const AGE_UNITS = [
  ['day', 1440],
  ['hour', 60],
] as const
const SIZE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte']

function duration(minutes: number): string {
  return [
    minutes >= 60 && `${Math.floor(minutes / 60)}\u00a0h`,
    (minutes < 60 || minutes % 60 > 0) && `${minutes % 60}\u00a0min`,
  ]
    .filter(Boolean)
    .join(' ')
}

/** Formats the API's values in the user's language. */
export function useFormat(): Format {
  const { t, locale } = useI18n()
  // The browser's own variant, such as en-GB, knows the order of day and month.
  const region = (): string => navigator.languages.find((tag) => tag.startsWith(locale.value)) ?? locale.value
  const { session } = useSession()
  const currency = (): string | null => session.value?.currency ?? null
  const per = (unit: string | null | undefined): string => (unit ? `/${unit}` : '')
  const dayAs: Format['dayAs'] = (iso, options) =>
    new Date(iso).toLocaleDateString(region(), { ...options, timeZone: 'UTC' })
  const value: Format['value'] = (text, rules) =>
    displayValue(text, rules, { locale: region(), yes: t('common.yes'), no: t('common.no') })

  return {
    number: (value, unit) => formatDecimal(String(value), region()) + (unit ? `\u00a0${unit}` : ''),
    count: (count) =>
      formatDecimal(String(Math.min(count, LIMITS.counted.badge)), region()) +
      (count > LIMITS.counted.badge ? '+' : ''),
    price: (value, unit) => (value === null ? '' : formatPrice(value, region(), currency()) + per(unit)),
    priceUnit: (unit) => (currency() ?? '') + per(unit),
    value,
    field: (field) => (field.value ? value(field.record?.name ?? valueText(field.value), field) : ''),
    day: (iso) => dayAs(iso, { dateStyle: 'medium' }),
    dayAs,
    // The year 2024 began on a Monday.
    weekday: (day, weekday = 'long') => dayAs(`2024-01-0${day}`, { weekday }),
    ago(iso) {
      const minutes = Math.max(1, (Date.now() - Date.parse(iso)) / 60_000)
      const [unit, size] = AGE_UNITS.find(([, least]) => minutes >= least) ?? ['minute', 1]
      return new Intl.RelativeTimeFormat(region()).format(-Math.floor(minutes / size), unit)
    },
    duration,
    span: (from, to) => duration(Math.round((Date.parse(to) - Date.parse(from)) / 60_000)),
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
