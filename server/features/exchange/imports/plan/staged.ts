import type { Target } from '#shared/choices'
import { tidyText } from '#server/features/exchange/spreadsheets/cells'
import type { Given, ImportRow } from './import-row'
import type { Column } from '../understand/column'

/** One thing that a row says of a record. The key is a column of its table, or the id of a field or a supplier. */
export interface Statement {
  key: string
  value: Given
  from: Column | Target
  /** What the record shows when nothing is stored: a field's default. */
  fallback?: string | null
}

/**
 * A sheet keeps neither the spaces around a text nor its kind of line end, so a difference in these does not count as
 * a change.
 */
function isSameCell(cell: string | null, stored: string): boolean {
  const bare = (text: string): string => tidyText(text).replace(/\r\n?/g, '\n')
  return cell === stored || (cell !== null && bare(cell) === bare(stored))
}

/** As `isSameCell`, for a value that may be no text. */
export function isSameValue(given: unknown, stored: unknown): boolean {
  return typeof given === 'string' && typeof stored === 'string'
    ? isSameCell(given, stored)
    : given === stored
}

/** An item, a link or a stock level: what is stored of it, and what the rows so far have said. */
export class Staged {
  readonly id: string
  readonly isNew: boolean
  readonly stored = new Map<string, string | null>()
  /** Only what differs from the stored. */
  readonly changes = new Map<string, string | null>()
  private readonly said = new Map<string, { value: string; row: number }>()
  /** The first row without problems that named it. */
  firstRow: number | undefined

  constructor(id: string, stored?: Record<string, string | null>) {
    this.id = id
    this.isNew = stored === undefined
    for (const [key, value] of Object.entries(stored ?? {})) this.stored.set(key, value)
  }

  get(key: string): string | null {
    return (this.changes.has(key) ? this.changes : this.stored).get(key) ?? null
  }

  wasTold(key: string): boolean {
    return this.said.has(key)
  }

  /** The statements that differ from what an earlier row said, with what that was. */
  contradictedBy(
    statements: Statement[],
  ): { statement: Statement; earlier: { value: string; row: number } }[] {
    if (this.said.size === 0) return []
    return statements.flatMap((statement) => {
      const earlier = this.said.get(statement.key)
      return earlier && statement.value && earlier.value !== statement.value ? { statement, earlier } : []
    })
  }

  /** Adds a row that has no problem to the plan, and returns its effect. Values from earlier rows take precedence. */
  take(row: ImportRow, statements: Statement[]): 'create' | 'update' | 'unchanged' {
    let changed = false
    for (const { key, value, fallback } of statements) {
      if (value === undefined || this.said.has(key)) continue
      if (value) this.said.set(key, { value, row: row.number })
      const current = this.get(key)
      if (current === null ? value === null || value === fallback : isSameCell(value, current)) continue
      this.changes.set(key, value)
      changed = true
    }
    const creates = this.isNew && this.firstRow === undefined
    this.firstRow ??= row.number
    return creates ? 'create' : changed ? 'update' : 'unchanged'
  }
}

export function strongest(...outcomes: ImportRow['outcome'][]): ImportRow['outcome'] {
  return (['create', 'update'] as const).find((outcome) => outcomes.includes(outcome)) ?? 'unchanged'
}
