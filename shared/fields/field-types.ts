import { LIMITS } from '../limits'
import { accept, refuse, type Reading } from '../messages/problem'
import { Decimal, fitDecimal, readDecimal } from '../numbers/decimal'
import { foldText, sameText } from '../text/fold-text'
import { withUnit } from '../numbers/format-decimal'
import { joinLabels, splitLabels } from './label-lists'

export const FIELD_TYPE_NAMES = [
  'text',
  'number',
  'select',
  'multiselect',
  'boolean',
  'date',
  'url',
  'record',
] as const
export type FieldTypeName = (typeof FIELD_TYPE_NAMES)[number]

/** The typed columns of a stored value. */
export type ValueColumn = 'textValue' | 'numberValue' | 'optionId' | 'booleanValue' | 'dateValue' | 'recordId'

/** The part of a field's definition that decides which values fit. */
export interface ValueRules {
  type: FieldTypeName
  unit: string | null
  min: string | null
  max: string | null
  options: string[]
  /** For a link to a record: the ids of those that a text names. The server looks them up beforehand. */
  findRecords?: (text: string) => string[]
}

/** Passed in, so that the browser can load this module without the table of units. */
export type UnitConverter = (value: string, from: string, to: string) => Reading<Decimal>

interface FieldType {
  column: ValueColumn
  /** The settings that the editor offers. */
  settings: ('unit' | 'range' | 'options' | 'default')[]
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
    settings: ['default'],
    read: readText,
  },
  number: {
    column: 'numberValue',
    settings: ['unit', 'range', 'default'],
    read(text, rules, convert) {
      const reading = readQuantity(text, rules.unit, convert)
      return reading.ok ? checkRange(reading.value, rules) : reading
    },
  },
  select: {
    column: 'optionId',
    settings: ['options', 'default'],
    read(text, { options }) {
      const option = findOption(text, options)
      return option === undefined ? refuse('notAnOption', { text }) : accept(option)
    },
  },
  multiselect: { column: 'textValue', settings: ['options', 'default'], read: readChoices },
  boolean: {
    column: 'booleanValue',
    settings: ['default'],
    read(text) {
      if (TRUE_WORDS.includes(foldText(text))) return accept('true')
      return FALSE_WORDS.includes(foldText(text)) ? accept('false') : refuse('notABoolean', { text })
    },
  },
  date: {
    column: 'dateValue',
    settings: ['default'],
    read: (text) => (isDay(text) ? accept(text) : refuse('notADate', { text })),
  },
  url: { column: 'textValue', settings: ['default'], read: readWebAddress },
  record: {
    column: 'recordId',
    settings: [],
    read(text, { findRecords }) {
      const [id, rival] = findRecords?.(text) ?? []
      if (id === undefined) return refuse('nothingToLink', { text })
      return rival === undefined ? accept(id) : refuse('severalToLink', { text })
    },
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

function readText(text: string): Reading<string> {
  return text.length > LIMITS.textValueLength
    ? refuse('tooLong', { limit: LIMITS.textValueLength })
    : accept(text)
}

function findOption(text: string, options: string[]): string | undefined {
  return options.includes(text) ? text : options.find((label) => sameText(label, text))
}

/** The labels of a typed list. People also part them by commas, bars or lines, unless that cuts a known label in two. */
export function listedLabels(text: string, isLabel: (text: string) => boolean): string[] {
  const listed = splitLabels(text)
  if (!listed.every(isLabel) && isLabel(text)) return [text]
  return listed
    .flatMap((one) => (isLabel(one) ? one : one.split(/[|\n]|(?<!\d),|,(?!\d)/).map((part) => part.trim())))
    .filter(Boolean)
}

function readChoices(text: string, { options }: ValueRules): Reading<string> {
  const labels = listedLabels(text, (label) => findOption(label, options) !== undefined)
  const chosen = labels.map((label) => findOption(label, options))
  if (labels.length === 0 || chosen.includes(undefined))
    return refuse('notAnOption', { text: labels[chosen.indexOf(undefined)] ?? text })
  return readText(joinLabels(options.filter((option) => chosen.includes(option))))
}

/** A host as people type it, with no scheme. A bare `manual.pdf` is more likely a file's name, so it does not pass. */
const BARE_ADDRESS = /^(www\.[\w-]+\.|[\w-]+(\.[\w-]+)*\.([a-z]{2,}\/|(com|org|net|eu|de|fr|es|uk)$))/i

/** Only http and https are taken, so that a value is always safe to follow. */
function readWebAddress(text: string): Reading<string> {
  const address = BARE_ADDRESS.test(text) ? `https://${text}` : text
  return /^https?:\/\/[^\s/]+(\/.*)?$/i.test(address) && URL.canParse(address)
    ? readText(address)
    : refuse('notAUrl')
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
