import type { Target } from '#shared/choices'
import { readValue } from '#shared/fields/convert-value'
import { baseTypeOf, type ValueRules } from '#shared/fields/field-types'
import { withUnit } from '#shared/numbers/format-decimal'
import { LIMITS } from '#shared/limits'
import { accept, refuse, type MessageKey, type Problem, type Reading } from '#shared/messages/problem'
import type { RowOutcome } from '#shared/schemas/imports'
import { isPlaceholder, type Cell } from '#server/features/exchange/spreadsheets/cells'
import type { TableRow } from '../table/table'
import { isDash, readBoolean, readDay, readNumber, readText } from '../table/read-cell'
import type { Column } from '../understand/column'
import type { ColumnFormats } from '../understand/column-formats'

export interface Layout {
  byTarget: Map<Target, Column[]>
  formats: ColumnFormats
  eraseEmpty: boolean
}

/** `undefined` leaves what is stored, and `null` erases it. */
export type Given = string | null | undefined

export interface Remark {
  column: string | null
  problem: Problem
  /** What the import does about it, where the problem does not say. */
  effect?: MessageKey
}

type Where = Column | Target | null

/** Without these cells, nothing tells which record a row is about, or where it stands. */
const ESSENTIAL: Target[] = [
  'name',
  'reference',
  'id',
  'site',
  'level',
  'outline',
  'parent',
  'tier',
  'machine',
  'kind',
]

/** One row, read through the mapping. A cell that cannot be read counts as absent, and gets a note or a problem. */
export class ImportRow {
  readonly number: number
  readonly cells: Cell[]
  /** A row with a problem is not imported. */
  readonly problems: Remark[] = []
  /** A row with notes is imported, and the notes are shown in the report. */
  readonly notes: Remark[] = []
  outcome: RowOutcome = 'unchanged'
  /** The locations that the rows above it in a tree of assets stand for. */
  placeAbove: string[] = []
  /** Why it is skipped, if it is. */
  reasonToSkip: MessageKey = 'repeatsRow'
  private readonly layout: Layout

  constructor({ number, cells }: TableRow, layout: Layout) {
    this.number = number
    this.cells = cells
    this.layout = layout
  }

  get failed(): boolean {
    return this.problems.length > 0
  }

  /** A copy of the row for an assembly that it only names, so that each has its own problems and outcome. */
  copy(): ImportRow {
    return new ImportRow(this, this.layout)
  }

  fail(where: Where, key: MessageKey, params?: Problem['params']): void {
    this.remark(this.problems, where, { key, params })
  }

  note(where: Where, key: MessageKey, params?: Problem['params'], effect?: MessageKey): void {
    this.remark(this.notes, where, { key, params }, effect)
  }

  /** Marks the row as skipped, and drops its problems and notes. */
  skip(reason: MessageKey): void {
    this.problems.length = 0
    this.notes.length = 0
    this.outcome = 'skipped'
    this.reasonToSkip = reason
  }

  /** Notes why a cell is left out. */
  leaveOut(where: Where, key: MessageKey, params?: Problem['params']): void {
    const target = typeof where === 'string' ? where : where?.target
    this.note(where, key, params, target === 'quantity' ? 'quantityLeftOut' : 'cellLeftOut')
  }

  columns(target: Target): Column[] {
    return this.layout.byTarget.get(target) ?? []
  }

  text(target: Target, limit: number = LIMITS.nameLength, nth: number = 0): Given {
    return this.read(this.columns(target)[nth], (cell) => readText(cell, limit))
  }

  /** A text that names another record, and so is not "n/a" or a dash. */
  label(target: Target, limit: number = LIMITS.nameLength, nth: number = 0): Given {
    return this.read(this.columns(target)[nth], (cell) =>
      isPlaceholder(cell) ? accept(undefined) : readText(cell, limit),
    )
  }

  /** A number, with the unit that follows it, as in "2 m". */
  amount(target: Target): { number: string; unit: string } | null | undefined {
    return this.read(this.columns(target)[0], (cell, column) =>
      isDash(cell) ? accept(undefined) : readNumber(cell, this.layout.formats.marks.get(column)),
    )
  }

  price(target: 'price' | 'priceOverride' | 'cost', nth: number = 0): Given {
    const { currency, marks } = this.layout.formats
    return this.read(this.columns(target)[nth], (cell, column) => {
      if (isDash(cell)) return accept(undefined)
      const written = currency && this.layout.formats.currencyOfPrice(cell, column)
      if (written && written !== currency) return refuse('otherCurrency', { currency: written })
      const reading = readNumber(cell, marks.get(column))
      if (!reading.ok) return reading
      const { number, unit } = reading.value
      if (unit) return refuse('notANumber', { text: `${number} ${unit}` })
      return number.startsWith('-') ? refuse('tooSmall', { limit: 0 }) : accept(number)
    })
  }

  value(column: Column, rules: ValueRules): Given {
    return this.read(column, (cell) => readFieldCell(cell, column, rules, this.layout.formats))
  }

  read<T>(
    column: Column | undefined,
    parse: (cell: Cell, column: Column) => Reading<T | undefined>,
  ): T | null | undefined {
    if (!column) return undefined
    const cell = this.cells[column.index]
    if (!cell) return this.layout.eraseEmpty ? null : undefined
    const reading = parse(cell, column)
    if (reading.ok) return reading.value
    const { key, params } = reading.problem
    if (ESSENTIAL.includes(column.target) || key === 'awaitsAnswer') this.fail(column, key, params)
    else this.leaveOut(column, key, params)
    return undefined
  }

  private remark(list: Remark[], where: Where, problem: Problem, effect?: MessageKey): void {
    const column = (typeof where === 'string' ? this.columns(where)[0] : where)?.label ?? null
    if (!list.some((known) => known.column === column)) list.push({ column, problem, effect })
  }
}

export function readFieldCell(
  cell: Cell,
  column: Column,
  rules: ValueRules,
  formats: ColumnFormats,
): Reading<string | undefined> {
  const type = baseTypeOf(rules.type)
  if (type !== rules.type) {
    const reading = readFieldCell(cell, column, { ...rules, type }, formats)
    return reading.ok && reading.value ? readValue(reading.value, rules) : reading
  }
  if (type === 'text' || type === 'select' || type === 'record') {
    const text = readText(cell, LIMITS.textValueLength)
    return text.ok ? readValue(text.value, rules) : text
  }
  if (isDash(cell)) return accept(undefined)
  if (type === 'boolean') return readBoolean(cell)
  if (type === 'date') return readDay(cell, formats.orders.get(column))

  const amount = readNumber(cell, formats.marks.get(column))
  if (!amount.ok) return amount
  const { number, unit: typedUnit } = amount.value
  const unit = typedUnit || (rules.unit && column.unit) || null
  const needsNoCheck = (unit === null || unit === rules.unit) && rules.min === null && rules.max === null
  return needsNoCheck ? accept(number) : readValue(withUnit(number, unit), rules)
}
