// Apart from `field-types.ts`, so that a page which only shows values does not load decimal.js.
import { formatDecimal, withUnit } from '../numbers/format-decimal'
import type { FieldTypeName, ValueRules } from './field-types'
import { splitLabels } from './label-lists'

interface DisplayContext {
  locale: string
  yes: string
  no: string
}

type Display = (value: string, rules: ValueRules, context: DisplayContext) => string

const DISPLAYS: Record<FieldTypeName, Display> = {
  text: (value) => value,
  number: (value, { unit }, { locale }) => withUnit(formatDecimal(value, locale), unit),
  select: (value) => value,
  multiselect: (value) => splitLabels(value).join(' · '),
  boolean: (value, _rules, { yes, no }) => (value === 'true' ? yes : no),
  // A date has no time zone: it is parsed as UTC, so it must be shown as UTC.
  date: (value, _rules, { locale }) =>
    new Date(value).toLocaleDateString(locale, { dateStyle: 'long', timeZone: 'UTC' }),
  url: (value) => value,
  // It is given the record's name, since an id says nothing.
  record: (name) => name,
}

/** Shows a field's canonical value in a language. */
export const displayValue: Display = (value, rules, context) => DISPLAYS[rules.type](value, rules, context)
