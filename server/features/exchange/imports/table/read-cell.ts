import { accept, refuse, type Reading } from '#shared/messages/problem'
import { Decimal, fitDecimal } from '#shared/numbers/decimal'
import { foldText } from '#shared/text/fold-text'
import { textOf, type Cell } from '#server/features/exchange/spreadsheets/cells'
import { readDate, type DateOrder } from '#server/features/exchange/spreadsheets/dates'
import { readAmount, type DecimalMark } from '#server/features/exchange/spreadsheets/numbers'

const YES = [
  'true',
  'yes',
  'y',
  'oui',
  'o',
  'vrai',
  'ja',
  'j',
  'wahr',
  'si',
  'sim',
  'tak',
  'x',
  '✓',
  '✔',
  '1',
]
const NO = ['false', 'no', 'n', 'non', 'faux', 'nein', 'falsch', 'nao', 'nee', 'nie', '0']

/** A dash where a number, a date or a yes would be. It needs no note. */
export function isDash(cell: Cell): boolean {
  return typeof cell === 'string' && /^[-–—−]+$/.test(cell)
}

export function readText(cell: Cell, limit: number): Reading<string> {
  const text = textOf(cell)
  if (typeof cell === 'object' && cell.kind === 'error') return refuse('errorCell', { text })
  if (text.length > limit) return refuse('tooLong', { limit })
  if (text.includes('\ufffd')) return refuse('lostCharacter', { text: text.slice(0, 60) })
  return text.includes('\0') || !text.isWellFormed() ? refuse('forbiddenCharacter') : accept(text)
}

export function readNumber(
  cell: Cell,
  mark: DecimalMark | undefined,
): Reading<{ number: string; unit: string }> {
  if (typeof cell === 'string') {
    const [, hours, minutes] = /^(\d+):([0-5]\d)(:00)?$/.exec(cell) ?? []
    const duration = hours && new Decimal(Number(minutes)).div(60).plus(hours).toDecimalPlaces(4)
    return duration ? accept({ number: duration.toFixed(), unit: 'h' }) : readAmount(cell, mark)
  }
  if (cell.kind !== 'number')
    return refuse(cell.kind === 'error' ? 'errorCell' : 'notANumber', { text: cell.text })
  // A cell that shows 15% holds 0.15.
  const isPercent = cell.text.endsWith('%')
  const reading = fitDecimal(new Decimal(cell.value).times(isPercent ? 100 : 1))
  return reading.ok ? accept({ number: reading.value, unit: isPercent ? '%' : (cell.unit ?? '') }) : reading
}

export function readDay(cell: Cell, order: DateOrder | undefined): Reading<string> {
  if (typeof cell === 'string') return readDate(cell, order)
  return cell.kind === 'error' ? refuse('errorCell', { text: cell.text }) : readDate(cell.value, order)
}

export function readBoolean(cell: Cell): Reading<string> {
  const word = foldText(textOf(cell))
  if (YES.includes(word)) return accept('true')
  return NO.includes(word) ? accept('false') : refuse('notABoolean', { text: textOf(cell) })
}
