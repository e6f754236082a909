import { isPlaceholder, textOf, type Cell } from '#server/features/exchange/spreadsheets/cells'
import { isDate } from '#server/features/exchange/spreadsheets/dates'
import { currencyOf, parseAmount } from '#server/features/exchange/spreadsheets/numbers'
import { levelOfText } from '../table/cell-words'

export const SAMPLE_ROWS = 1500

/** What a column holds. Each share is of its filled cells, from 0 to 1. */
export interface Profile {
  /** The first filled cells, without placeholders. */
  texts: string[]
  /** The share of the rows that fill it. */
  fill: number
  /** 1 when no value repeats. */
  variety: number
  /** Numbers, bare or with a unit or a currency. */
  numbers: number
  /** The share of cells that are whole numbers small enough to be a count. */
  counts: number
  fractions: number
  money: number
  dates: number
  addresses: number
  /** The share of cells that look like a code, such as 6204-2RS or 10004001. */
  codes: number
  /** The share of cells that look like words. */
  words: number
  /** In letters. A Chinese character counts for three. */
  meanLength: number
  /** 1, 2, 3 or 10, 20, 30, perhaps with gaps or fresh starts. */
  isRunning: boolean
  /** Whether the cells are whole numbers, in any order, that hardly exceed the number of rows. */
  isDense: boolean
  /** Codes of several steps that begin alike, such as P1-UTL-BLR. */
  isSteppedCode: boolean
  isOutline: boolean
  /** Small numbers that go down into a tree one step at a time, and come back up. */
  isLevel: boolean
}

/** The value of a cell that is a plain number, under either decimal mark. */
export function numberIn(cell: Cell | undefined): number | undefined {
  if (typeof cell === 'object') return cell.kind === 'number' ? Number(cell.value) : undefined
  const { comma, point } = parseAmount(cell ?? '')?.values ?? {}
  const reading = point ?? comma
  return reading?.ok ? Number(reading.value) : undefined
}

export function profileOf(filled: Cell[], rowCount: number): Profile {
  const cells = filled.slice(0, SAMPLE_ROWS).filter((cell) => !isPlaceholder(cell))
  const texts = cells.map(textOf)
  const share = <T>(list: T[], fits: (one: T) => unknown): number =>
    list.filter(fits).length / (cells.length || 1)
  const amounts = cells.map((cell, index) => {
    const unit = typeof cell === 'string' ? parseAmount(cell)?.unit : ''
    const isAmount =
      unit !== undefined && (!unit || (/\s/.test(texts[index] ?? '') && /^\p{L}{1,6}\.?$/u.test(unit)))
    return isAmount ? numberIn(cell) : undefined
  })
  const isCode = (text: string): boolean =>
    text.length <= 40 &&
    (/\d/.test(text)
      ? !/\s.*\s.*\s|\p{L}{4}.*\s|\s.*\p{L}{4}|\p{Lo}{2}/u.test(text)
      : /^[A-Z]+([-_./][A-Z]+)+$/.test(text))

  return {
    texts,
    fill: (cells.length / Math.min(filled.length || 1, SAMPLE_ROWS)) * (filled.length / (rowCount || 1)),
    variety: new Set(texts).size / (texts.length || 1),
    numbers: share(amounts, (amount) => amount !== undefined),
    counts: share(amounts, (amount) => Number.isInteger(amount) && Number(amount) < 1900),
    fractions: share(texts, (text) => /\d[.,]\d{1,2}\D*$/.test(text) && parseAmount(text)),
    money: share(cells, (cell) =>
      typeof cell === 'object' ? cell.currency : parseAmount(cell)?.unit === '' && currencyOf(cell),
    ),
    dates: share(cells, (cell) =>
      typeof cell === 'object' ? cell.kind === 'date' : !/^[\d.,]{1,8}$/.test(cell) && isDate(cell),
    ),
    addresses: share(texts, (text) => /^(https?:\/\/|www\.)|^\S+@\S+\.\w+$|\.(jpe?g|png|pdf)$/i.test(text)),
    codes: share(texts, isCode),
    words: share(texts, (text) => !isCode(text) && /\p{L}{3}|\p{Lo}{2}/u.test(text)),
    meanLength: texts.join('').replace(/\p{Script=Han}/gu, '...').length / (texts.length || 1),
    isRunning: isRunning(texts),
    isDense: texts.length > 2 && texts.every((text) => /^\d+$/.test(text) && Number(text) <= 3 * rowCount),
    isSteppedCode:
      share(texts, (text) => /^\w+(-\w+){2,}$/.test(text)) > 0.8 &&
      new Set(texts.map((text) => text.split('-')[0])).size <= 0.2 * texts.length,
    isOutline: isOutline(texts),
    isLevel: isLevel(texts),
  }
}

function isRunning(texts: string[]): boolean {
  const numbers = texts.filter((text) => /^\d{1,6}[.)]?$/.test(text)).map((text) => Number.parseInt(text))
  const [first] = numbers
  if (first === undefined || numbers.length < Math.max(2, 0.9 * texts.length)) return false
  const step = numbers.every((number) => number % 10 === 0) ? 10 : 1
  const rises = numbers.slice(1).map((number, index) => (number - (numbers[index] ?? 0)) / step)
  const steady = rises.filter((rise) => rise === 1).length / rises.length
  return (
    first <= 2 * step &&
    (steady >= 0.75 || (steady >= 0.5 && rises.length > 3 && rises.every((rise) => rise > 0)))
  )
}

function isOutline(texts: string[]): boolean {
  const known = new Set(texts)
  const hasItsParent = (text: string): boolean =>
    [text.replace(/\.\d+\.?$/, ''), text.replace(/\d+\.?$/, ''), text.replace(/\d+$/, '0')].some((above) =>
      known.has(above),
    )
  const nested = [...known].filter((text) => /\.\d/.test(text))
  return (
    texts.filter((text) => /^\d+(\.\d+)*\.?$/.test(text)).length >= 0.95 * texts.length &&
    nested.length > 0 &&
    nested.filter(hasItsParent).length > 0.7 * nested.length
  )
}

function isLevel(texts: string[]): boolean {
  const levels = texts.map((text) => levelOfText(text) ?? NaN)
  const rises = levels.slice(1).map((level, index) => level - (levels[index] ?? NaN))
  const [top = NaN] = levels
  return (
    top <= 1 &&
    levels.every((level) => level >= top) &&
    rises.every((rise) => rise <= 1) &&
    rises.some((rise) => rise < 0)
  )
}
