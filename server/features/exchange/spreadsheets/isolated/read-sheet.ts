import { LIMITS } from '#shared/limits'
import { refuse, type Reading } from '#shared/messages/problem'
import type { Sheet, SheetChoices } from '../sheet'

const ZIP = Buffer.from('PK\x03\x04', 'latin1')
const COMPOUND_FILE = Buffer.from('d0cf11e0', 'hex')

/** The format is detected from the bytes, since many "XLS" exports are really CSV, HTML or XML. */
export async function readSheet(bytes: Buffer, choices: SheetChoices): Promise<Reading<Sheet>> {
  const start = bytes.subarray(0, 4)
  const [, markup] =
    /^[^\w<]*<(\?xml|!doctype html|html|table|meta|head|body|div|style)\b/i.exec(
      bytes.toString('latin1', 0, 200),
    ) ?? []
  const container = start.equals(ZIP) ? 'zip' : markup && markup !== '?xml' ? 'html' : 'other'
  const reading =
    container === 'zip' || start.equals(COMPOUND_FILE) || markup
      ? (await import('./read-workbook')).readWorkbook(bytes, choices, container)
      : (await import('./read-csv')).readCsv(bytes, choices)
  if (!reading.ok) return reading

  const { rows } = reading.value
  for (const row of rows) while (row.at(-1) === '') row.pop()
  while (rows.at(-1)?.length === 0) rows.pop()

  if (rows.length === 0) return refuse('emptySheet')
  if (rows.length > LIMITS.sheetRows + 1) return refuse('tooManyRows', { limit: LIMITS.sheetRows })
  if (rows.some((row) => row.length > LIMITS.sheetColumns))
    return refuse('tooManyColumns', { limit: LIMITS.sheetColumns })
  if (rows.reduce((sum, row) => sum + row.length, 0) > LIMITS.sheetCells)
    return refuse('tooManyCells', { limit: LIMITS.sheetCells })
  return reading
}
