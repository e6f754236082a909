import type { MessageKey } from '#shared/messages/problem'
import type { Cell } from '#server/features/exchange/spreadsheets/cells'

export interface TableRow {
  /** As the spreadsheet numbers it. */
  number: number
  cells: Cell[]
}

export interface Table {
  /** 0 when the sheet has none. */
  headerRow: number
  /** One for each column, blank where the sheet's is. */
  headers: string[]
  /** What stands above the header. */
  titles: string[]
  /** The rows of a CSV that have more cells than its header, and so a separator where they should not. */
  tooWide: Set<number>
  rows: TableRow[]
  skipped: (TableRow & { reason: MessageKey })[]
  /** Where the sheet has section headings: an added column that gives each row its heading. */
  sectionColumn: number | undefined
}
