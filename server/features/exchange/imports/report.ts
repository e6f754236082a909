import { withUnit } from '#shared/numbers/format-decimal'
import { LIMITS } from '#shared/limits'
import type { Language } from '#shared/messages/problem'
import type { ImportReport, MappedColumn, RowOutcome, RowProblem } from '#shared/schemas/imports'
import { textOf, type Cell } from '#server/features/exchange/spreadsheets/cells'
import { describeProblem } from '#server/platform/translate'
import { readFieldCell, type ImportRow, type Remark } from './plan/import-row'
import { isWork, type ImportPlan } from './plan-import'
import { contentsOf, PREVIEW_ROWS } from './report-contents'
import type { Column } from './understand/column'
import { typesOfColumn } from './understand/column-formats'

const SHOWN_LENGTH = 300

/** Removes what PostgreSQL refuses in JSON, such as the NUL character. */
const storable = (text: string): string => text.replaceAll('\0', '').toWellFormed()
const shown = (cell: Cell | undefined): string => storable(textOf(cell).slice(0, SHOWN_LENGTH))

function describeRemark({ problem, effect }: Remark, language: Language): string {
  return [problem, ...(effect ? [{ key: effect }] : [])]
    .map((part) => describeProblem(part, language))
    .join(' ')
}

export function reportOf(plan: ImportPlan, language: Language): ImportReport {
  const { sheet, table, columns, rows } = plan
  const outcomeOf = (row: ImportRow): RowOutcome => (row.failed ? 'errors' : row.outcome)
  const summary = { create: 0, update: 0, unchanged: 0, skipped: table.skipped.length, errors: 0 }
  for (const row of rows) summary[outcomeOf(row)]++

  const first = <T>(list: T[]): T[] => list.slice(0, LIMITS.sheetProblems)
  const byRow = (a: { number: number }, b: { number: number }): number => a.number - b.number
  const skipped = [
    ...first(table.skipped),
    ...first(rows.filter((row) => outcomeOf(row) === 'skipped')).map(({ number, reasonToSkip }) => ({
      number,
      reason: reasonToSkip,
    })),
  ]
  const previewed = [
    ...rows
      .slice(0, PREVIEW_ROWS)
      .map((row) => ({ number: row.number, cells: row.cells, outcome: outcomeOf(row) })),
    ...table.skipped.slice(0, PREVIEW_ROWS).map((row) => ({ ...row, outcome: 'skipped' as const })),
  ]

  const noted = rows.filter(({ failed, notes }) => !failed && notes.length > 0)
  const listed = (some: ImportRow[], remarksOf: (row: ImportRow) => Remark[]): RowProblem[] =>
    first(
      first(some).flatMap((row) =>
        remarksOf(row).map((remark) => ({
          row: row.number,
          column: remark.column,
          message: shown(describeRemark(remark, language)),
        })),
      ),
    )

  return {
    detected: {
      format: sheet.format,
      encoding: sheet.encoding,
      separator: sheet.separator,
      headerRow: table.headerRow,
      sheet: sheet.sheet,
      sheets: sheet.sheets,
    },
    mapping: columns.map((column) => describeColumn(plan, column, language)),
    kind: plan.kind,
    likelierKind: plan.likelierKind,
    // Messages quote cells, which may hold characters that cannot be stored.
    questions: plan.questions.map(({ message, choices, ...question }) => ({
      ...question,
      message: storable(message),
      choices: choices.map(({ value, label }) => ({ value, label: storable(label) })),
    })),
    notices: plan.notices.map((notice) => storable(describeProblem(notice, language))),
    summary,
    problems: listed(
      rows.filter(({ failed }) => failed),
      ({ problems }) => problems,
    ),
    notes: listed(noted, ({ notes }) => notes),
    totalNotes: noted.reduce((count, { notes }) => count + notes.length, 0),
    ...contentsOf(plan, language),
    skipped: first(skipped.sort(byRow)).map(({ number, reason }) => ({
      row: number,
      column: null,
      message: describeProblem({ key: reason }, language),
    })),
    preview: previewed
      .sort(byRow)
      .slice(0, PREVIEW_ROWS)
      .map(({ number, outcome, cells }) => ({
        row: number,
        outcome,
        cells: columns.map(({ index }) => shown(cells[index])),
      })),
  }
}

function describeColumn(plan: ImportPlan, column: Column, language: Language): MappedColumn {
  const { formats } = plan
  const newFields = isWork(plan) ? [] : plan.items.fields.toCreate
  const { index, label, target, field, candidates, filled } = column
  const [type = 'text'] = typesOfColumn(column)
  const rules =
    target === 'field'
      ? (candidates[0] ?? { ...field, min: null, max: null, options: [] })
      : { type, unit: null, min: null, max: null, options: [] }
  const examples = [...new Map(filled.slice(0, 50).map((cell) => [textOf(cell), cell])).values()].slice(0, 3)

  function readingOf(cell: Cell): string | null {
    const reading = ['text', 'select', 'record'].includes(type)
      ? undefined
      : readFieldCell(cell, column, rules, formats)
    return reading?.ok && reading.value !== undefined ? withUnit(reading.value, rules.unit) : null
  }
  return {
    index,
    column: label,
    target,
    reason:
      target === 'ignore'
        ? shown(describeProblem(column.reason ?? { key: 'ignoredByChoice' }, language))
        : null,
    fieldId: (target === 'field' && candidates[0]?.id) || null,
    field,
    isNewField:
      target === 'field' && (candidates.length === 0 || newFields.some(({ name }) => name === field.name)),
    format: formats.shown.get(column) ?? null,
    examples: examples.map((cell) => ({ text: shown(cell), read: readingOf(cell) })),
  }
}

/** The rows with problems as they came, with the reasons beside them, to mend and import again. */
export function problemRowsOf({ table, rows }: ImportPlan, language: Language): Cell[][] {
  const reasons = ({ number, problems }: ImportRow): string =>
    `${number} – ${problems.map(({ column, problem }) => [column, describeProblem(problem, language)].filter(Boolean).join(': ')).join(' ')}`
  return [
    [...table.headers, describeProblem({ key: 'problemsHeader' }, language)],
    ...rows
      .filter(({ failed }) => failed)
      .map((row) => [...table.headers.map((_, index) => row.cells[index] ?? ''), reasons(row)]),
  ]
}
