import { baseTypeOf, type FieldTypeName } from '#shared/fields/field-types'
import { describeProblem, type Language, type MessageKey } from '#shared/messages/problem'
import type { Target } from '#shared/choices'
import type { MappedColumn, Question } from '#shared/schemas/imports'
import { DATE_ORDERS, orderOf, type DateOrder } from '#server/features/spreadsheets/dates'
import { DECIMAL_MARKS, markOf, type DecimalMark } from '#server/features/spreadsheets/numbers'
import { forEachPaced } from '#server/platform/pace'
import type { Column } from './map-columns'

const NUMERIC: Target[] = ['price', 'priceOverride', 'quantity', 'stock', 'minimum']

export function typesOfColumn({ target, candidates, field }: Column): FieldTypeName[] {
  if (target !== 'field') return [NUMERIC.includes(target) ? 'number' : 'text']
  return (candidates.length > 0 ? candidates : [field]).map(({ type }) => baseTypeOf(type))
}

interface Family<T extends string> {
  id: string
  type: FieldTypeName
  choices: readonly T[]
  provenBy: (text: string) => T | 'either' | undefined
  question: MessageKey
  labels: Record<T, MessageKey>
}

const NUMBERS: Family<DecimalMark> = {
  id: 'decimalMark',
  type: 'number',
  choices: DECIMAL_MARKS,
  provenBy: markOf,
  question: 'askDecimalMark',
  labels: { comma: 'decimalComma', point: 'decimalPoint' },
}
const DATES: Family<DateOrder> = {
  id: 'dateOrder',
  type: 'date',
  choices: DATE_ORDERS,
  provenBy: orderOf,
  question: 'askDateOrder',
  labels: { dmy: 'dayFirst', mdy: 'monthFirst' },
}

/** How each column writes its numbers and dates, and what only the user can tell. */
export class ColumnFormats {
  readonly questions: Question[] = []
  readonly shown = new Map<Column, MappedColumn['format']>()
  marks = new Map<Column, DecimalMark | undefined>()
  orders = new Map<Column, DateOrder | undefined>()

  static async decide(
    columns: Column[],
    answers: Record<string, string>,
    language: Language,
  ): Promise<ColumnFormats> {
    const formats = new ColumnFormats()
    formats.marks = await formats.decideFamily(NUMBERS, columns, answers, language)
    formats.orders = await formats.decideFamily(DATES, columns, answers, language)
    return formats
  }

  /** A column's own cells decide. Where they prove nothing, the other columns do, if they all agree. */
  private async decideFamily<T extends string>(
    family: Family<T>,
    columns: Column[],
    answers: Record<string, string>,
    language: Language,
  ): Promise<Map<Column, T | undefined>> {
    const isRead = (column: Column): boolean => typesOfColumn(column).includes(family.type)
    const witnesses = columns.filter(
      (column) => isRead(column) || (column.target === 'ignore' && column.field.type === family.type),
    )
    const evidence = new Map<Column, Map<T | 'either', string>>()
    for (const column of witnesses) {
      const examples = new Map<T | 'either', string>()
      await forEachPaced(column.filled, (cell) => {
        const proof = typeof cell === 'string' ? family.provenBy(cell) : undefined
        if (proof && !examples.has(proof)) examples.set(proof, String(cell))
      })
      evidence.set(column, examples)
    }
    const provenIn = (some: Column[]): T[] =>
      family.choices.filter((choice) => some.some((column) => evidence.get(column)?.has(choice)))

    const decided = new Map<Column, T | undefined>()
    for (const column of witnesses.filter(isRead)) {
      const id = `${family.id}.${column.index}`
      const proven = provenIn([column]).length > 0 ? provenIn([column]) : provenIn(witnesses)
      const value =
        family.choices.find((choice) => choice === answers[id]) ??
        (proven.length === 1 ? proven[0] : undefined)
      decided.set(column, value)
      if (evidence.get(column)?.size)
        this.shown.set(column, { id, value: value ?? null, choices: [...family.choices] })

      const text = evidence.get(column)?.get('either')
      if (value || !text) continue
      const say = (key: MessageKey): string =>
        describeProblem({ key, params: { column: column.label, text } }, language)
      this.questions.push({
        id,
        column: column.label,
        message: say(family.question),
        choices: family.choices.map((choice) => ({ value: choice, label: say(family.labels[choice]) })),
      })
    }
    return decided
  }
}
