import type { FileFormat } from '#shared/schemas/imports'
import type { OrderLine } from '#shared/schemas/orders'
import type { Actor } from '#server/features/records/access/actor'
import { writeTable } from '#server/features/exchange/spreadsheets/write-table'
import { readOrder } from '#server/features/maintenance/orders/read-orders'
import type { GeneratedFile } from '#server/platform/zip'
import { describeProblem, wording } from '#server/platform/translate'
import { numberCell, tableOf, type ExportColumn } from './item-columns'

export async function exportOrder(actor: Actor, id: string, format: FileFormat): Promise<GeneratedFile> {
  const say = wording(actor.language)
  const { number, supplierName, siteName, lines } = await readOrder(actor, id)
  const columns: ExportColumn<OrderLine>[] = [
    { header: say('supplierReferenceHeader'), cell: (line) => line.supplierReference },
    { header: say('nameHeader'), cell: (line) => line.name },
    { header: say('referenceHeader'), cell: (line) => line.reference },
    { header: say('quantityHeader'), cell: (line) => numberCell(line.quantity) },
    { header: say('unitHeader'), cell: (line) => line.unit },
    { header: say('priceHeader'), cell: (line) => numberCell(line.price) },
    { header: say('totalHeader'), cell: (line) => numberCell(line.total) },
    { header: say('receivedHeader'), cell: (line) => numberCell(line.received) },
    { header: say('supplierHeader'), cell: () => supplierName },
    { header: say('siteHeader'), cell: () => siteName },
  ]
  const title = describeProblem({ key: 'orderTitle', params: { number: String(number) } }, actor.language)
  return writeTable(title, [[columns.map(({ header }) => header), ...tableOf(columns, lines)]], format)
}
