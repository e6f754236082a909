import type { ImportKind } from '#shared/choices'
import { LIMITS } from '#shared/limits'
import type { Language, Problem } from '#shared/messages/problem'
import type { ImportOptions, Question } from '#shared/schemas/imports'
import { readPlant } from '#server/features/plant/settings/plant-settings'
import type { Sheet } from '#server/features/exchange/spreadsheets/sheet'
import { invalid } from '#server/platform/errors'
import { findTable } from '../table/find-table'
import type { Table } from '../table/table'
import { describeColumns, type Column, type SheetColumn } from '../understand/column'
import { ColumnFormats } from '../understand/column-formats'
import { recallMapping } from '../understand/remembered-mappings'
import type { ImportRow, Layout } from './import-row'

/** A sheet whose table is found, before anything is decided. */
export interface OpenedSheet {
  sheet: Sheet
  table: Table
  sheetColumns: SheetColumn[]
  /** The options that were given, plus the remembered mapping for these headers. */
  options: ImportOptions
  /** The name of the file, without its ending. */
  title: string
}

/** What the plan of any import has, whatever the file lists. */
export interface SheetPlan extends Pick<OpenedSheet, 'sheet' | 'table' | 'options'> {
  kind: ImportKind
  likelierKind: ImportKind | null
  columns: Column[]
  formats: ColumnFormats
  rows: ImportRow[]
  questions: Question[]
  notices: Problem[]
}

export async function openTable(
  sheet: Sheet,
  filename: string,
  given: ImportOptions,
  language: Language,
): Promise<OpenedSheet> {
  const title = filename.replace(/\.\w+$/, '').slice(0, LIMITS.nameLength) || filename
  const table = findTable(sheet, given, language)
  const sheetColumns = describeColumns(table, language)
  return { sheet, table, sheetColumns, title, options: await withRemembered(given, sheetColumns) }
}

/** What is remembered is copied into the import once, so that its commit reads the file as its dry run did. */
async function withRemembered(options: ImportOptions, columns: SheetColumn[]): Promise<ImportOptions> {
  if (options.remembered !== undefined) return options
  const recalled = options.mapping?.length ? undefined : await recallMapping(columns, options.kind)
  if (!recalled) return { ...options, remembered: false }
  return {
    ...options,
    remembered: true,
    mapping: recalled.mapping,
    answers: { ...options.answers, kind: recalled.kind },
  }
}

export async function layoutOf(
  { sheet, options }: OpenedSheet,
  columns: Column[],
  language: Language,
): Promise<Layout> {
  const { currency: plantCurrency } = await readPlant()
  return {
    formats: await ColumnFormats.decide({
      sheet,
      columns,
      answers: options.answers ?? {},
      plantCurrency,
      language,
    }),
    byTarget: Map.groupBy(columns, ({ target }) => target),
    eraseEmpty: options.eraseEmpty ?? false,
  }
}

export function noticesOnSheet({ sheet: { otherTables }, table: { rows, skipped } }: OpenedSheet): Problem[] {
  const below = skipped.find(({ reason }) => reason === 'otherTableRow')
  const notices: (Problem | false)[] = [
    rows.length === 0 && { key: 'noRows' },
    below !== undefined && { key: 'otherTable', params: { row: String(below.number) } },
    otherTables.length > 0 && { key: 'otherSheets', params: { names: otherTables.slice(0, 10).join(', ') } },
  ]
  return notices.filter((notice) => notice !== false)
}

/**
 * A commit needs every question answered, and either no row with a problem or the user's consent to skip those rows.
 */
export function assertCommittable({ questions, rows }: SheetPlan, skipProblems: boolean): void {
  const question = questions.find(({ skippable }) => !skippable)
  if (question) throw invalid(`answers.${question.id}`, 'answerFirst', { question: question.message })
  const count = rows.filter(({ failed }) => failed).length
  if (count > 0 && !skipProblems) throw invalid('skipProblems', 'rowsHaveProblems', { count })
}
