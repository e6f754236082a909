import { utils, write, type CellObject } from '@e965/xlsx'
import { DAY_MS } from '#shared/durations'
import { textOf, type Cell } from '../cells'

const EXCEL_DIGITS = 15
const UNIX_EPOCH_SERIAL = 25_569

export function writeWorkbook(_bytes: Buffer, rows: Cell[][]): Promise<Uint8Array> {
  const sheet = utils.aoa_to_sheet(
    rows.map((row) => row.map(toCell)),
    { dense: true },
  )
  sheet['!cols'] = rows[0]?.map((_, column) => ({
    wch: Math.min(50, Math.max(10, ...rows.slice(0, 200).map((row) => textOf(row[column]).length + 2))),
  }))
  return Promise.resolve(
    write(utils.book_new(sheet, 'Millwright'), {
      type: 'buffer',
      bookType: 'xlsx',
      compression: true,
      bookSST: true,
    }),
  )
}

/** What Excel cannot hold exactly, such as a long number or a date before 1900, is written as text. */
function toCell(cell: Cell): CellObject | null {
  if (typeof cell === 'string')
    return cell ? { t: 's', v: cell.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_'), z: '@' } : null
  if (cell.kind === 'number' && cell.value.replace(/^[-0.]+|\./g, '').length <= EXCEL_DIGITS)
    return { t: 'n', v: Number(cell.value) }
  if (cell.kind === 'date' && cell.value >= '1900-03-01')
    return {
      t: 'n',
      v: Date.parse(`${cell.value}T${cell.time ?? '00:00'}Z`) / DAY_MS + UNIX_EPOCH_SERIAL,
      z: cell.time ? 'yyyy-mm-dd hh:mm' : 'yyyy-mm-dd',
    }
  return { t: 's', v: cell.text }
}
