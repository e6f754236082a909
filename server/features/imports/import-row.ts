import { readValue } from '#shared/fields/convert-value'
import { baseTypeOf, withUnit, type ValueRules } from '#shared/fields/field-types'
import { LIMITS } from '#shared/limits'
import { accept, refuse, type MessageKey, type Problem, type Reading } from '#shared/messages/problem'
import type { Target } from '#shared/choices'
import type { RowOutcome } from '#shared/schemas/imports'
import type { Cell } from '#server/features/spreadsheets/cells'
import type { ColumnFormats } from './column-formats'
import type { TableRow } from './find-table'
import type { Column } from './map-columns'
import { isPlaceholder, readBoolean, readDay, readNumber, readText } from './read-cell'

export interface Layout {
  byTarget: Map<Target, Column[]>
  formats: ColumnFormats
  eraseEmpty: boolean
}

/** `undefined` leaves what is stored, and `null` erases it. */
export type Given = string | null | undefined

/** One row, read through the mapping. What cannot be read is noted, and counts as not given. */
export class ImportRow {
  readonly number: number
  readonly cells: Cell[]
  readonly problems: { column: string | null; problem: Problem }[] = []
  outcome: RowOutcome = 'unchanged'
  private readonly layout: Layout

  constructor({ number, cells }: TableRow, layout: Layout) {
    this.number = number
    this.cells = cells
    this.layout = layout
  }

  get failed(): boolean {
    return this.problems.length > 0
  }

  fail(where: Column | Target | null, key: MessageKey, params?: Problem['params']): void {
    const column = (typeof where === 'string' ? this.columns(where)[0] : where)?.label ?? null
    if (!this.problems.some((known) => known.column === column))
      this.problems.push({ column, problem: { key, params } })
  }

  columns(target: Target): Column[] {
    return this.layout.byTarget.get(target) ?? []
  }

  text(target: Target, limit: number = LIMITS.nameLength, nth: number = 0): Given {
    return this.read(this.columns(target)[nth], (cell) => readText(cell, limit))
  }

  /** A price or a count, which is never negative. `onUnit` takes a unit that follows it, as in "2 m". */
  amount(target: Target, onUnit?: (unit: string) => void): Given {
    const [column] = this.columns(target)
    return this.read(column, (cell, where) => {
      if (isPlaceholder(cell)) return accept(undefined)
      const reading = readNumber(cell, this.layout.formats.marks.get(where))
      if (!reading.ok) return reading
      const { number, unit } = reading.value
      if (unit && (!onUnit || unit.length > 30)) return refuse('notANumber', { text: `${number} ${unit}` })
      if (unit) onUnit?.(unit)
      return number.startsWith('-') ? refuse('tooSmall', { limit: 0 }) : accept(number)
    })
  }

  value(column: Column, rules: ValueRules): Given {
    return this.read(column, (cell) => readFieldCell(cell, column, rules, this.layout.formats))
  }

  private read(
    column: Column | undefined,
    parse: (cell: Cell, column: Column) => Reading<string | undefined>,
  ): Given {
    if (!column) return undefined
    const cell = this.cells[column.index]
    if (!cell) return this.layout.eraseEmpty ? null : undefined
    const reading = parse(cell, column)
    if (reading.ok) return reading.value
    this.fail(column, reading.problem.key, reading.problem.params)
    return undefined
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
  if (type === 'text' || type === 'select') {
    const text = readText(cell, LIMITS.textValueLength)
    return text.ok ? readValue(text.value, rules) : text
  }
  if (isPlaceholder(cell)) return accept(undefined)
  if (type === 'boolean') return readBoolean(cell)
  if (type === 'date') return readDay(cell, formats.orders.get(column))

  const amount = readNumber(cell, formats.marks.get(column))
  if (!amount.ok) return amount
  const { number, unit: typedUnit } = amount.value
  const unit = typedUnit || (rules.unit && column.unit) || null
  const needsNoCheck = (unit === null || unit === rules.unit) && rules.min === null && rules.max === null
  return needsNoCheck ? accept(number) : readValue(withUnit(number, unit), rules)
}
