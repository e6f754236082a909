import { hasAny, hasOnly } from '#server/features/exchange/spreadsheets/headers/read-header'
import type { Concept } from '#server/features/exchange/spreadsheets/headers/vocabulary'
import type { Column } from './column'
import { contentFit } from './content-fit'
import { isForeign, isUnexplained, updatesKnownItems, type Scores, type Scoring } from './scores'
import { countRole } from './weigh-cells'

// Where no header says which column is the name, the reference or the stock, the cells suggest one.
// All of these score below a header that does say, and so lead to a question.

/** The concepts that the header of a reference column may also contain. */
export const MAY_QUALIFY_A_KEY: Concept[] = [
  'number',
  'code',
  'id',
  'reference',
  'item',
  'entry',
  'material',
  'asset',
  'own',
  'old',
  'current',
  'catalogue',
  'trait',
  'long',
  'short',
]

/** The name is usually among the first columns. */
const earliness = ({ index }: Column): number => 1 - Math.min(index, 15) / 40

export function addUnknownHeaders(scores: Scores, scoring: Scoring): void {
  const isNamed =
    scores.hasSure('name') ||
    (scoring.kind === 'location' && scores.hasSure('location')) ||
    updatesKnownItems(scores, scoring)
  const hasNoClue = isForeign(scores) && !isNamed
  if (!isNamed) guessName(scores, scoring)
  if (!scores.hasSure('reference')) guessReference(scores, scoring, hasNoClue)
  guessCount(scores, scoring, hasNoClue)
  for (const column of scores.filledColumns.filter(isUnexplained)) {
    if (column.profile.isRunning && (hasNoClue || !column.title))
      scores.raise(column, 'rowNumber', 0.6, false)
    if (column.profile.money > 0.5 && hasNoClue) scores.raise(column, 'price', 0.6, false)
  }
}

/** A name is made of words, of a middling length, and differs from row to row more than a category does. */
function guessName(scores: Scores, { subject }: Scoring): void {
  const hasReference = scores.hasSure('reference')
  for (const column of scores.filledColumns) {
    const { words, variety, meanLength } = column.profile
    const mayName =
      isUnexplained(column) ||
      ([...scores.rolesOf(column).keys()].every((role) => role === 'reference') &&
        hasOnly(column.header, ...MAY_QUALIFY_A_KEY, 'tag', 'type', 'model', 'specification'))
    if (
      subject === 'machines' &&
      hasAny(column.header, 'model') &&
      hasOnly(column.header, 'model', 'asset') &&
      !scores.hasSure('category')
    )
      scores.raise(column, 'name', (hasAny(column.header, 'asset') ? 0.3 : 0.1) * column.profile.fill)
    // A place that is different on every row may be what the machines are called.
    if (words > 0.3 && variety > 0.7 && scores.of(column, 'location') > 0 && !scores.hasSure('category'))
      scores.raise(column, 'name', 0.3 * variety)
    // If there is a reference column, it serves as the name rather than a column that is an unlikely name.
    if (words <= 0.3 || (hasReference && !(mayName && variety > 0.3))) continue
    const weight = isUnexplained(column) ? 0.4 : hasAny(column.header, 'type', 'model', 'item') ? 0.25 : 0.1
    const length = Math.min(1, 0.6 + meanLength / 40) * (meanLength > 70 ? 0.6 : 1)
    scores.raise(
      column,
      'name',
      weight * contentFit('name', 0, column, subject) * words * length * earliness(column),
    )
  }
}

/**
 * A reference is a code that always goes with the same name. For parts, the same name also always has the same code.
 */
function guessReference(scores: Scores, { subject, relations }: Scoring, hasNoClue: boolean): void {
  const [name] = scores.candidatesFor('name')
  for (const column of scores.filledColumns) {
    const { codes, counts, fill, variety, isRunning, texts } = column.profile
    const fit = contentFit('reference', 0, column, subject) * earliness(column)
    const isKey =
      column.header.unknown < 3 &&
      hasAny(column.header, 'number', 'code', 'id', 'reference') &&
      hasOnly(column.header, ...MAY_QUALIFY_A_KEY)
    if (isKey) scores.raise(column, 'reference', 0.32 * fit)
    // With no maker to keep it under, the maker's part number is the only reference there is.
    if (
      subject === 'parts' &&
      !scores.hasSure('manufacturer') &&
      scores.of(column, 'manufacturerReference') > 0.9
    )
      scores.raise(column, 'reference', 0.6 + 0.3 * fill, false)

    // With no name column, any column of varied values may serve as the reference.
    if (!name && variety > 0.5 && counts < 0.5) scores.raise(column, 'reference', 0.25 * fit)

    const leadsName = name !== undefined && column.index < name.index && texts.length > 3
    if (!isUnexplained(column) || isRunning || counts >= 0.5 || !(hasNoClue || leadsName)) continue
    const goesWithName =
      name && name !== column ? relations.determines(column, name) * relations.determines(name, column) : 0
    const telling =
      subject === 'parts' ? Math.max(goesWithName, variety * 0.8) : Math.max(goesWithName * 0.8, variety)
    if (telling > 0.55) scores.raise(column, 'reference', 0.42 * fit * codes * telling)
  }
}

/** A count is a smallish number that varies, and most often stands after the name. */
function guessCount(scores: Scores, scoring: Scoring, hasNoClue: boolean): void {
  const keepsStock = (['minimum', 'bin'] as const).some((role) => scores.hasSure(role))
  const [name] = scores.candidatesFor('name')
  for (const column of hasNoClue || keepsStock ? scores.filledColumns : []) {
    const { counts, numbers, money, fill, variety, isRunning, isLevel, isDense, texts } = column.profile
    const isOpen =
      column.candidates.length === 0 &&
      column.header.unknown > 0 &&
      hasOnly(column.header, 'current', 'total', 'item', 'entry', 'store')
    const numbersRows =
      isRunning || (isDense && variety > 0.95 && texts.length > 10) || (isLevel && column.index === 0)
    if (!(isOpen || isUnexplained(column)) || numbersRows || numbers <= 0.9 || counts <= 0.4 || money > 0)
      continue
    const varies = Math.min(new Set(texts).size, 10, texts.length) / Math.min(10, texts.length)
    const place = name && column.index < name.index ? 0.8 : earliness(column)
    scores.raise(column, countRole(scoring), (0.14 + 0.12 * varies + 0.1 * fill + 0.06 * counts) * place)
  }
}
