import { LIMITS } from '../limits'
import { accept, refuse, type Reading } from '../messages/problem'
import { Decimal, fitDecimal, readDecimal } from '../numbers/decimal'
import { foldText, sameText } from '../text/fold-text'
import { withUnit } from '../numbers/format-decimal'

export const FIELD_TYPE_NAMES = ['text', 'number', 'select', 'boolean', 'date'] as const
export type FieldTypeName = (typeof FIELD_TYPE_NAMES)[number]

/** The typed columns of a stored value. */
export type ValueColumn = 'textValue' | 'numberValue' | 'optionId' | 'booleanValue' | 'dateValue'

/** The part of a field's definition that decides which values fit. */
export interface ValueRules {
  type: FieldTypeName
  unit: string | null
  min: string | null
  max: string | null
  options: string[]
}

/** Passed in, so that the browser can load this module without the table of units. */
export type UnitConverter = (value: string, from: string, to: string) => Reading<Decimal>

interface FieldType {
  column: ValueColumn
  /** The settings that the editor offers. */
  settings: ('unit' | 'range' | 'options')[]
  /** Turns typed text, trimmed and not empty, into the canonical string that the API uses. */
  read: (text: string, rules: ValueRules, convert: UnitConverter) => Reading<string>
}

const TRUE_WORDS = ['true', 'yes', 'oui', 'vrai', '1']
const FALSE_WORDS = ['false', 'no', 'non', 'faux', '0']
// In 230/400 or 20-25, what follows the first number is no unit.
const NUMBER_THEN_UNIT = /^([+−-]?[\d.,](?:[\d\s.,'’]*\d)?(?:e[+-]?\d+)?)\s*(?![-–/:x×]\s*\d)([^\d\s.,].*)$/is

export const FIELD_TYPES: Record<FieldTypeName, FieldType> = {
  text: {
    column: 'textValue',
    settings: [],
    read: (text) =>
      text.length > LIMITS.textValueLength
        ? refuse('tooLong', { limit: LIMITS.textValueLength })
        : accept(text),
  },
  number: {
    column: 'numberValue',
    settings: ['unit', 'range'],
    read(text, rules, convert) {
      const reading = readQuantity(text, rules.unit, convert)
      return reading.ok ? checkRange(reading.value, rules) : reading
    },
  },
  select: {
    column: 'optionId',
    settings: ['options'],
    read(text, { options }) {
      const option = options.includes(text) ? text : options.find((label) => sameText(label, text))
      return option === undefined ? refuse('notAnOption', { text }) : accept(option)
    },
  },
  boolean: {
    column: 'booleanValue',
    settings: [],
    read(text) {
      if (TRUE_WORDS.includes(foldText(text))) return accept('true')
      return FALSE_WORDS.includes(foldText(text)) ? accept('false') : refuse('notABoolean', { text })
    },
  },
  date: {
    column: 'dateValue',
    settings: [],
    read: (text) => (isDay(text) ? accept(text) : refuse('notADate', { text })),
  },
}

/** The first type that is stored in the same column. Spreadsheets and search treat the others like it. */
export function baseTypeOf(type: FieldTypeName): FieldTypeName {
  return FIELD_TYPE_NAMES.find((name) => FIELD_TYPES[name].column === FIELD_TYPES[type].column) ?? type
}

export function hasSetting(type: FieldTypeName, setting: FieldType['settings'][number]): boolean {
  return FIELD_TYPES[type].settings.includes(setting)
}

/** A day of the calendar, written 2026-03-01. PostgreSQL has no year 0, and `Date` takes 30 February for March. */
export function isDay(text: string): boolean {
  return /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) && new Date(text).getUTCDate() === Number(text.slice(8))
}

function readQuantity(text: string, unit: string | null, convert: UnitConverter): Reading<string> {
  const plain = readDecimal(text)
  if (plain.ok) return plain

  // The field's own unit is recognised first: it may be a label that starts with a digit, like "1/min".
  if (unit && text.endsWith(` ${unit}`)) return readDecimal(text.slice(0, -unit.length))

  const [, digits, typedUnit] = NUMBER_THEN_UNIT.exec(text) ?? []
  if (digits === undefined || typedUnit === undefined) return plain
  const number = readDecimal(digits)
  if (!number.ok) return number
  if (!unit) return refuse('unitNotExpected', { text })

  const converted = convert(number.value, typedUnit, unit)
  return converted.ok ? fitDecimal(converted.value) : converted
}

function checkRange(value: string, { min, max, unit }: ValueRules): Reading<string> {
  if (min !== null && new Decimal(value).lt(min)) return refuse('tooSmall', { limit: withUnit(min, unit) })
  if (max !== null && new Decimal(value).gt(max)) return refuse('tooBig', { limit: withUnit(max, unit) })
  return accept(value)
}
