import { memoize } from 'es-toolkit'
import type { Target } from '#shared/choices'
import { baseTypeOf, type FieldTypeName } from '#shared/fields/field-types'
import type { Language, MessageKey, Problem } from '#shared/messages/problem'
import type { MappedColumn, Question } from '#shared/schemas/imports'
import type { Cell } from '#server/features/exchange/spreadsheets/cells'
import { DATE_ORDERS, orderOf, type DateOrder } from '#server/features/exchange/spreadsheets/dates'
import {
  currencyNamedIn,
  currencyOf,
  signsOf,
  DECIMAL_MARKS,
  markOf,
  parseAmount,
  type DecimalMark,
} from '#server/features/exchange/spreadsheets/numbers'
import type { Sheet } from '#server/features/exchange/spreadsheets/sheet'
import { forEachInSlices } from '#server/platform/batches'
import { columnFor, type Column } from './column'
import { mayBeSerialDates } from './propose-field'
import { questionOf, type Asked } from './question-of'

export const MOMENTS: Target[] = [
  'reported',
  'started',
  'finished',
  'stopped',
  'restarted',
  'due',
  'lastDone',
]
export const DURATIONS: Target[] = ['timeSpent', 'downtime', 'estimate']
const NUMERIC: Target[] = ['price', 'priceOverride', 'quantity', 'stock', 'minimum', 'cost', ...DURATIONS]

export function typesOfColumn({ target, candidates, field }: Column): FieldTypeName[] {
  if (target !== 'field')
    return [NUMERIC.includes(target) ? 'number' : MOMENTS.includes(target) ? 'date' : 'text']
  return (candidates.length > 0 ? candidates : [field]).map(({ type }) => baseTypeOf(type))
}

function currencyIn(cell: Cell): string | undefined {
  if (typeof cell === 'object') return cell.currency
  return /[^\d.,\s]/.test(cell) && parseAmount(cell)?.unit === '' ? currencyOf(cell) : undefined
}

interface Family<T extends string> {
  id: string
  type: FieldTypeName
  choices: readonly T[]
  provenBy: (text: string) => T | 'either' | undefined
  /** What the rest of the file suggests, short of proof, for a cell that can be read both ways. */
  hint: (text: string, column: Column, sheet: Sheet) => T | undefined
  question: MessageKey
  labels: Record<T, MessageKey>
}

const NUMBERS: Family<DecimalMark> = {
  id: 'decimalMark',
  type: 'number',
  choices: DECIMAL_MARKS,
  provenBy: markOf,
  hint(text, { profile, target }, { separator }) {
    // Where every cell ends in three decimals, they are decimals. Among whole numbers or prices, they are thousands.
    const isDecimal = profile.texts.every((other) => /[.,]\d{3}\D*$/.test(other)) && target !== 'price'
    if (profile.texts.length > 2) return text.includes(',') === isDecimal ? 'comma' : 'point'
    return separator === ';' ? 'comma' : separator === ',' ? 'point' : undefined
  },
  question: 'askDecimalMark',
  labels: { comma: 'decimalComma', point: 'decimalPoint' },
}
const DATES: Family<DateOrder> = {
  id: 'dateOrder',
  type: 'date',
  choices: DATE_ORDERS,
  provenBy: orderOf,
  // The month comes first almost only in English, and never between dots or in a file of semicolons.
  hint: (text, { title }, { separator }) =>
    text.includes('.') || separator === ';' || /[^ -~]|fecha|datum|\bdata\b/i.test(title) ? 'dmy' : undefined,
  question: 'askDateOrder',
  labels: { dmy: 'dayFirst', mdy: 'monthFirst' },
}

interface Setting {
  sheet: Sheet
  columns: Column[]
  answers: Record<string, string>
  plantCurrency: string | null
  language: Language
}

/** How each column writes its numbers and dates, and what only the user can tell. */
export class ColumnFormats {
  readonly questions: Question[] = []
  readonly shown = new Map<Column, MappedColumn['format']>()
  marks = new Map<Column, DecimalMark | undefined>()
  orders = new Map<Column, DateOrder | undefined>()
  /** Where the prices are in several currencies, the one whose prices are read. */
  currency: string | undefined
  private readonly currencyOfHeader = memoize(({ label }: Column) => currencyNamedIn(label))
  private readonly setting: Setting

  private constructor(setting: Setting) {
    this.setting = setting
  }

  static async decide(setting: Setting): Promise<ColumnFormats> {
    const formats = new ColumnFormats(setting)
    formats.decideSerialDates()
    formats.marks = await formats.decideFamily(NUMBERS)
    formats.orders = await formats.decideFamily(DATES)
    await formats.decideCurrency()
    return formats
  }

  /**
   * A column's own cells decide its format. If they are ambiguous, the other columns decide when they agree, and
   * otherwise one question does.
   */
  private async decideFamily<T extends string>(family: Family<T>): Promise<Map<Column, T | undefined>> {
    const { columns, answers, sheet } = this.setting
    const isRead = (column: Column): boolean => typesOfColumn(column).includes(family.type)
    const witnesses = columns.filter(
      (column) => isRead(column) || (column.target === 'ignore' && column.field.type === family.type),
    )
    const evidence = new Map<Column, Map<T | 'either', string>>()
    for (const column of witnesses) {
      const examples = new Map<T | 'either', string>()
      await forEachInSlices(column.filled, (cell) => {
        const proof = typeof cell === 'string' ? family.provenBy(cell) : undefined
        if (proof && !examples.has(proof)) examples.set(proof, String(cell))
      })
      evidence.set(column, examples)
    }
    const provenIn = (some: Column[]): T[] =>
      family.choices.filter((choice) => some.some((column) => evidence.get(column)?.has(choice)))
    const idOf = ({ index }: Column): string => `${family.id}.${index}`
    const answerOn = (column: Column): T | undefined =>
      family.choices.find((choice) => choice === answers[idOf(column)])
    const anyAnswer = witnesses.map(answerOn).find(Boolean)

    const decided = new Map<Column, T | undefined>()
    let asked: { suggested: T | undefined } | undefined
    for (const column of witnesses.filter(isRead)) {
      const proven = provenIn([column]).length > 0 ? provenIn([column]) : provenIn(witnesses)
      const value = answerOn(column) ?? (proven.length === 1 ? proven[0] : anyAnswer)
      const text = evidence.get(column)?.get('either')
      if (!value && text && !asked) {
        asked = { suggested: family.hint(text, column, sheet) }
        const choices = family.choices.map((choice) => [choice, { key: family.labels[choice] }] as const)
        this.ask(idOf(column), column, { key: family.question, params: { text } }, choices, asked.suggested)
      }
      decided.set(column, value ?? asked?.suggested)
      if (evidence.get(column)?.size)
        this.shown.set(column, { id: idOf(column), value: value ?? null, choices: [...family.choices] })
    }
    return decided
  }

  /** Under "Date", 46095 is a day. Under "Last checked", it could be the reading of a meter. */
  private decideSerialDates(): void {
    for (const column of this.setting.columns) {
      const isProposed =
        column.target === 'field' && column.candidates.length === 0 && column.field.type === 'date'
      if (!isProposed || !mayBeSerialDates(column) || column.header.concepts.has('date')) continue
      const id = `serialDates.${column.index}`
      const answer = this.setting.answers[id]
      if (answer === 'numbers') column.field.type = 'number'
      if (answer) continue
      const choices = [
        ['dates', { key: 'serialsAreDates' }],
        ['numbers', { key: 'serialsAreNumbers' }],
      ] as const
      this.ask(
        id,
        column,
        { key: 'askSerialDates', params: { text: column.profile.texts[0] ?? '' } },
        choices,
        'dates',
      )
    }
  }

  private async decideCurrency(): Promise<void> {
    const price = columnFor(this.setting.columns, 'price') ?? columnFor(this.setting.columns, 'cost')
    const counts = new Map<string, number>()
    await forEachInSlices(price?.filled ?? [], (cell) => {
      const currency = price && this.currencyOfPrice(cell, price)
      if (currency) counts.set(currency, (counts.get(currency) ?? 0) + 1)
    })
    const { plantCurrency } = this.setting
    const own = plantCurrency && (signsOf(plantCurrency).find((sign) => counts.has(sign)) ?? plantCurrency)
    if (own && !counts.has(own)) counts.set(own, 0)
    if (!price || counts.size < 2) return
    const ranked = [...counts].sort((a, b) => Number(b[0] === own) - Number(a[0] === own) || b[1] - a[1])
    const answered = ranked.find(([currency]) => currency === this.setting.answers.currency)
    this.currency = (answered ?? ranked[0])?.[0]
    const choices = ranked.map(
      ([currency, count]) => [currency, { key: 'pricesIn', params: { currency, count } }] as const,
    )
    const question: Problem = own
      ? { key: 'askOtherCurrency', params: { currency: own } }
      : { key: 'askCurrency' }
    if (!answered) this.ask('currency', price, question, choices, this.currency)
  }

  /** The currency that a price is written in, or else the one that its header names. */
  currencyOfPrice(cell: Cell, column: Column): string | undefined {
    return currencyIn(cell) ?? this.currencyOfHeader(column)
  }

  private ask(
    id: string,
    column: Column,
    message: Problem,
    choices: Asked['choices'],
    suggested: string | undefined,
  ): void {
    this.questions.push(questionOf({ id, column, message, choices, suggested }, this.setting.language))
  }
}
