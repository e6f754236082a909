import { accept, refuse, type Reading } from '../messages/problem'
import { fitDecimal } from '../numbers/decimal'
import { convertUnit, isKnownUnit } from '../numbers/units'
import { FIELD_TYPES, hasSetting, type ValueRules } from './field-types'
import { withUnit } from '../numbers/format-decimal'
import { joinLabels, splitLabels } from './label-lists'

export interface ConversionChoices {
  /** Old option label to new one. */
  renameOptions?: Record<string, string>
  /** The old unit was a mistake: keep the numbers as they are. */
  relabelUnit?: boolean
}

/** Reads typed text as a value of a field, units included. */
export function readValue(text: string, rules: ValueRules): Reading<string> {
  return FIELD_TYPES[rules.type].read(text.trim(), rules, convertUnit)
}

/** Gives the value that stands for `value` once its field follows other rules. */
export function convertValue(
  value: string,
  from: ValueRules,
  to: ValueRules,
  choices: ConversionChoices = {},
): Reading<string> {
  if (hasSetting(from.type, 'unit') && hasSetting(to.type, 'unit')) {
    const number = changeUnit(value, from.unit, to.unit, choices)
    return number.ok ? readValue(number.value, to) : number
  }
  if (from.type === 'multiselect' || (from.type === 'select' && to.type === 'multiselect')) {
    const held = from.type === 'select' ? [value] : splitLabels(value)
    const labels = [...new Set(held.map((label) => renamedOption(label, choices)))]
    return readValue(labels.length > 1 || to.type === 'multiselect' ? joinLabels(labels) : labels.join(), to)
  }
  return readValue(renamedOption(withUnit(value, from.unit), choices), to)
}

export function renamedOption(label: string, { renameOptions = {} }: ConversionChoices): string {
  return (Object.hasOwn(renameOptions, label) ? renameOptions[label] : undefined) ?? label
}

/** A number keeps its digits when either unit is missing, or when the user says that the old one was a mistake. */
export function changeUnit(
  value: string,
  from: string | null,
  to: string | null,
  { relabelUnit }: ConversionChoices,
): Reading<string> {
  if (relabelUnit || !from || !to || from === to) return accept(value)
  const converted = convertUnit(value, from, to)
  if (converted.ok) return fitDecimal(converted.value)
  return isKnownUnit(from) && isKnownUnit(to) ? converted : refuse('unitNeedsRelabel', { from, to })
}
