import type { Role, Subject } from '#server/features/exchange/spreadsheets/headers/header-roles'
import { hasOnly, splitUnit } from '#server/features/exchange/spreadsheets/headers/read-header'
import { criticalityOfWord, kindOfWord, levelOfText } from '../table/cell-words'
import { readBoolean } from '../table/read-cell'
import type { SheetColumn } from './column'
import type { Profile } from './profile-column'

/** From this weight up, a header is trusted, unless the cells cannot possibly have that role. */
const PLAIN = 0.8
const EMPTY_FIT = 0.3
const TOO_FEW_TO_JUDGE = 3

type Fit = (profile: Profile, weight: number, column: SheetColumn, subject: Subject) => number

const shareOf = ({ texts }: Profile, fits: (text: string) => unknown): number =>
  texts.filter(fits).length / texts.length
const isLabel = ({ dates, addresses, money, fractions }: Profile): boolean =>
  Math.max(dates, addresses, money, fractions) < 0.5
const isFlag = (profile: Profile): boolean => shareOf(profile, (text) => readBoolean(text).ok) > 0.9
const repeats = ({ texts, variety }: Profile, most: number): boolean =>
  texts.length < TOO_FEW_TO_JUDGE || variety <= most

const amount: Fit = ({ numbers, isRunning, texts }, weight) => {
  if (weight < PLAIN) return numbers > 0.8 && !isRunning ? 1 : 0
  return numbers >= 0.5 ? 1 : numbers > 0 || texts.length < TOO_FEW_TO_JUDGE ? 0.6 : 0
}
const label: Fit = (profile) =>
  isLabel(profile) && !(isFlag(profile) && profile.words > 0.5) ? 0.8 + 0.2 * profile.fill : 0
const wordLabel: Fit = (...facts) =>
  label(...facts) * (facts[0].numbers > 0.8 && facts[0].texts.length > 1 ? 0.5 : 1)

const FITS: Partial<Record<Role, Fit>> = {
  name(profile, weight, { header }) {
    const { words, numbers, fill, variety, meanLength, isRunning, texts } = profile
    if (isRunning || !isLabel(profile)) return weight > 0.9 ? 0.2 : 0
    const filled = 0.4 + 0.6 * fill
    if (weight > 0.9) return filled * (numbers > 0.9 ? 0.3 : 0.85 + 0.1 * words + 0.05 * variety)
    if (fill < 0.5 && !header.concepts.has('name')) return 0
    // Beside a part, "Material" is most often what it is made of.
    if (hasOnly(header, 'material') && header.concepts.size > 0 && variety < 0.5) return 0
    // The weaker the header, the more the cells must differ from row to row.
    const floor = weight >= 0.7 ? 0.6 : 0.2
    const telling = texts.length < TOO_FEW_TO_JUDGE ? 1 : floor + (1 - floor) * Math.sqrt(variety)
    return filled * telling * (numbers > 0.9 ? 0.1 : 0.4 + 0.6 * words) * (meanLength > 120 ? 0.6 : 1)
  },
  reference(profile, weight, { header }, subject) {
    const { codes, fill, variety, isRunning, isOutline, dates, addresses, money, meanLength } = profile
    if (Math.max(dates, addresses, money) > 0.5 || meanLength > 60) return weight > 0.9 ? 0.3 : 0
    // "Item no." is as often a line number as an identifier. "Code" and "Part no." are identifiers.
    if (isRunning || isOutline || (profile.isDense && header.concepts.has('entry')))
      return weight >= PLAIN && !header.concepts.has('entry') ? 0.6 : 0
    const unique = subject === 'machines' ? 0.4 + 0.6 * variety : 0.9 + 0.1 * variety
    if (weight >= PLAIN) return unique * (0.55 + 0.45 * codes) * (0.4 + 0.6 * fill)
    return isLabel(profile) ? unique * codes * fill : 0
  },
  description: ({ addresses, numbers, fill }) => (addresses > 0.8 || numbers > 0.9 ? 0.4 : 0.8 + 0.2 * fill),
  category: (profile, weight, ...rest) =>
    weight >= PLAIN
      ? wordLabel(profile, weight, ...rest)
      : Number(profile.words > 0.7 && profile.variety <= 0.7 && profile.meanLength < 50),
  price: (profile, weight, ...rest) =>
    amount(profile, weight, ...rest) *
    (0.9 + 0.1 * profile.fill) *
    (weight < PLAIN && profile.money + profile.fractions > 0.3 ? 1.2 : 1),
  lineTotal: ({ numbers }) => Number(numbers > 0.5),
  pricePer: (profile) => Number(shareOf(profile, (text) => /^1(0{0,4}|[., ]000)$/.test(text)) === 1),
  stock: amount,
  minimum: amount,
  // If two columns could be the quantity, one whose value never varies is probably something else.
  quantity: (profile, ...rest) => amount(profile, ...rest) * (new Set(profile.texts).size > 1 ? 1 : 0.85),
  unit: (profile) =>
    Number(profile.meanLength < 15 && shareOf(profile, (text) => /^\d|\s\d/.test(text)) < 0.5),
  supplier: (profile, weight, ...rest) =>
    weight < PLAIN && profile.words < 0.5 ? 0 : wordLabel(profile, weight, ...rest),
  manufacturer: wordLabel,
  // "Supplier code" may be the code of the supplier, and not of its article.
  supplierReference: (profile, weight) =>
    Number(profile.addresses < 0.5 && (weight >= PLAIN || !repeats(profile, 0.8))),
  manufacturerReference: (profile, weight) => Number(weight >= PLAIN || !repeats(profile, 0.8)),
  site: label,
  location: (profile, weight, column, subject) =>
    splitUnit(column.label).unit && profile.numbers > 0.5 ? 0 : label(profile, weight, column, subject),
  bin: (profile, weight, ...rest) =>
    weight >= PLAIN
      ? 0.75 + 0.2 * profile.fill + 0.05 * profile.variety
      : label(profile, weight, ...rest) * Number(profile.fill > 0.05),
  criticality: (profile) => Number(shareOf(profile, criticalityOfWord) > 0.8),
  retired: (profile) => Number(isFlag(profile)),
  kind: (profile) => Number(shareOf(profile, kindOfWord) > 0.8),
  level: (profile) =>
    Number(!profile.isOutline && shareOf(profile, (text) => levelOfText(text) !== undefined) >= 0.5),
  outline: (profile) => Number(shareOf(profile, (text) => /^\d+(\.\d+)*\.?$/.test(text)) > 0.8),
  parent: (profile) => Number(!isFlag(profile) || profile.numbers > 0.5),
  machine: (profile, ...rest) =>
    wordLabel(profile, ...rest) * (repeats(profile, 0.8) || profile.fill < 0.6 ? 1 : 0.5),
  rowNumber: ({ isRunning, isDense, counts }, _weight, { header }) =>
    Number(
      isRunning ||
        (counts > 0.9 && header.concepts.has('position')) ||
        (isDense && header.concepts.has('entry')),
    ),
}

/** How well a column's cells suit the role that its header suggests, from 0 to about 1. */
export function contentFit(role: Role, weight: number, column: SheetColumn, subject: Subject): number {
  if (column.profile.texts.length === 0) return weight >= 0.7 && role !== 'rowNumber' ? EMPTY_FIT : 0
  return FITS[role]?.(column.profile, weight, column, subject) ?? 1
}
