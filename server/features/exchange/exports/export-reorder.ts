import { LIMITS } from '#shared/limits'
import type { FileFormat } from '#shared/schemas/imports'
import type { ReorderLine, ReorderQuery } from '#shared/schemas/stock'
import type { Actor } from '#server/features/records/access/actor'
import { writeTable } from '#server/features/exchange/spreadsheets/write-table'
import { listToReorder } from '#server/features/maintenance/stock/read-stock'
import type { GeneratedFile } from '#server/platform/zip'
import { wording } from '#server/platform/translate'
import { numberCell, tableOf, type ExportColumn } from './item-columns'

export async function exportReorderList(
  actor: Actor,
  query: ReorderQuery & FileFormat,
): Promise<GeneratedFile> {
  const say = wording(actor.language)
  const { items } = await listToReorder(actor, { ...query, page: 1, itemsPerPage: LIMITS.sheetRows })
  const columns: ExportColumn<ReorderLine>[] = [
    { header: say('supplierHeader'), cell: (line) => line.supplierName },
    { header: say('supplierReferenceHeader'), cell: (line) => line.supplierReference },
    { header: say('nameHeader'), cell: (line) => line.name },
    { header: say('referenceHeader'), cell: (line) => line.reference },
    { header: say('siteHeader'), cell: (line) => line.siteName },
    { header: say('stockHeader'), cell: (line) => numberCell(line.quantity) },
    { header: say('minimumHeader'), cell: (line) => numberCell(line.minimum) },
    { header: say('toOrder'), cell: (line) => numberCell(line.shortfall) },
    { header: say('priceHeader'), cell: (line) => numberCell(line.price) },
    ...(items.some(({ unit }) => unit)
      ? [{ header: say('unitHeader'), cell: (line: ReorderLine) => line.unit }]
      : []),
  ]
  return writeTable(
    say('toOrder'),
    [[columns.map(({ header }) => header), ...tableOf(columns, items)]],
    query,
  )
}
