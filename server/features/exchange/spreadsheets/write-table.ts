import { stringify } from 'csv-stringify/sync'
import { XLSX } from '#shared/documents/media-types'
import type { FileFormat } from '#shared/schemas/imports'
import { refusal } from '#server/platform/errors'
import { runIsolated, type IsolatedTask } from '#server/platform/isolation/run-isolated'
import type { GeneratedFile } from '#server/platform/zip'
import { guardText, type Cell } from './cells'
import { markOf } from './numbers'

const WRITE: IsolatedTask<Cell[][], Uint8Array> = {
  name: 'write-workbook',
  limits: { seconds: 180, mebibytes: 3072 },
}

/** Batches of rows, the header first. */
export type Table = AsyncIterable<Cell[][]> | Iterable<Cell[][]>

export function writeTable(name: string, table: Table, { format, dialect }: FileFormat): GeneratedFile {
  return format === 'csv'
    ? { filename: `${name}.csv`, mimeType: 'text/csv', content: csv(table, dialect) }
    : { filename: `${name}.xlsx`, mimeType: XLSX, content: workbook(table) }
}

async function* workbook(table: Table): AsyncGenerator<Uint8Array> {
  const outcome = await runIsolated(WRITE, [], (await Array.fromAsync(table)).flat())
  if (!outcome.ok) throw refusal('too_large', 'workbookTooHeavy')
  yield outcome.value
}

async function* csv(table: Table, dialect: FileFormat['dialect']): AsyncGenerator<string> {
  // Without this mark, Excel takes the file for Windows-1252.
  let mark = '\ufeff'
  for await (const rows of table) {
    const texts = rows.map((row) => row.map((cell) => csvText(cell, dialect)))
    yield (
      mark +
      stringify(texts, {
        delimiter: dialect === 'comma' ? ',' : ';',
        record_delimiter: 'windows',
        quoted_match: /[\r\n\t;,|]/,
      })
    )
    mark = ''
  }
}

function csvText(cell: Cell, dialect: FileFormat['dialect']): string {
  if (typeof cell === 'string') return guardText(cell)
  if (cell.kind !== 'number') return cell.text
  // A trailing zero is added to a decimal such as 1,234, so that an import cannot read its comma as a thousands
  // separator.
  const number = markOf(cell.value) === 'either' ? `${cell.value}0` : cell.value
  return dialect === 'comma' ? number : number.replace('.', ',')
}
