import { MEBIBYTE } from '#shared/limits'
import type { Reading } from '#shared/messages/problem'
import type { Encoding, ImportOptions, ImportReport } from '#shared/schemas/imports'
import { invalid, invalidInputs } from '#server/platform/errors'
import { runIsolated, type IsolatedTask } from '#server/platform/isolation/run-isolated'
import { readChunks, type ChunkedFile } from '#server/platform/storage/chunks'
import type { Cell } from './cells'

export type SheetChoices = Pick<ImportOptions, 'kind' | 'sheet' | 'encoding' | 'separator'>

export interface Sheet extends Omit<ImportReport['detected'], 'headerRow'> {
  /** Row 1 is at index 0. A row ends at its last filled cell. */
  rows: Cell[][]
  /** How many cells the first rows of a CSV have, empty ones included. */
  widths?: number[]
  /** The indexes of rows that are one cell merged across columns. */
  banners: number[]
  /** The other sheets of the workbook that hold a table. */
  otherTables: string[]
  /** Where the bytes leave the encoding in doubt: a word, as each candidate reads it, the likeliest first. */
  encodingDoubt?: { encoding: Encoding; example: string }[]
}

const READ: IsolatedTask<SheetChoices, Reading<Sheet>> = {
  name: 'read-sheet',
  limits: { seconds: 120, mebibytes: 2048 },
}

export async function loadSheet(file: ChunkedFile, choices: SheetChoices): Promise<Sheet> {
  const outcome = await runIsolated(READ, readChunks(file), choices)
  if (!outcome.ok)
    throw invalid('file', outcome.reason === 'limit' ? 'sheetTooHeavy' : 'unreadableSheet', {
      size: Math.ceil(file.size / MEBIBYTE),
    })
  if (!outcome.value.ok) throw invalidInputs([{ path: 'file', problem: outcome.value.problem }])
  return outcome.value.value
}
