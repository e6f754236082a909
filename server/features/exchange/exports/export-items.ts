import { KINDS, type ItemKind } from '#shared/kinds'
import { LIMITS } from '#shared/limits'
import type { FileFormat } from '#shared/schemas/imports'
import type { ItemQuery, ListedItem } from '#shared/schemas/items'
import type { Actor } from '#server/features/records/access/actor'
import { listItems } from '#server/features/catalog/items/list-items'
import { readCategory } from '#server/features/catalog/categories/read-categories'
import { itemHolder, mergeFor } from '#server/features/catalog/fields/merged-fields'
import type { Cell } from '#server/features/exchange/spreadsheets/cells'
import { writeTable } from '#server/features/exchange/spreadsheets/write-table'
import { withStock } from '#server/features/maintenance/overview/catalog-stock'
import { refusal } from '#server/platform/errors'
import { inBatches } from '#server/platform/batches'
import type { GeneratedFile } from '#server/platform/zip'
import { itemColumnsFor, tableOf, type ExportColumn, type ExportedItem } from './item-columns'
import { MACHINES_NAMED, stockColumns } from './stock-columns'

const BATCH = 2000

/**
 * Exports every row of a filtered list, in its order. It has the same row limit as an import, so that any export can
 * be imported.
 */
export async function exportItems(
  actor: Actor,
  kind: ItemKind,
  query: ItemQuery & FileFormat,
): Promise<GeneratedFile> {
  const { totalItems } = await listItems(actor, kind, {
    ...query,
    page: 1,
    itemsPerPage: 1,
    countUpTo: undefined,
  })
  if (totalItems > LIMITS.sheetRows) throw refusal('invalid', 'exportTooLarge', { limit: LIMITS.sheetRows })
  const { items: listed } = await listItems(actor, kind, {
    ...query,
    page: 1,
    itemsPerPage: LIMITS.sheetRows,
  })
  const items = kind === 'machine' ? listed : await withStock(actor, listed, MACHINES_NAMED)
  const ownColumns = await itemColumnsFor(
    items,
    [{ id: crypto.randomUUID(), kind, on: 'item', categoryId: null }, ...items.map(itemHolder)],
    actor.language,
  )
  const columns: ExportColumn<ExportedItem & { item: ListedItem }>[] = [
    ...ownColumns,
    ...stockColumns(items, actor.language).map(({ header, cell }) => ({
      header,
      cell: ({ item }: { item: ListedItem }) => cell(item),
    })),
  ]

  async function* table(): AsyncGenerator<Cell[][]> {
    yield [columns.map(({ header }) => header)]
    for (const batch of inBatches(items, BATCH)) {
      const fieldsOf = await mergeFor(batch.map(itemHolder))
      yield tableOf(
        columns,
        batch.map((item) => ({ item, fields: fieldsOf(item.id) })),
      )
    }
  }
  return writeTable(KINDS[kind].collection, table(), query)
}

/** The header of a category's items, to fill in and import. */
export async function exportTemplate(
  actor: Actor,
  categoryId: string,
  format: FileFormat,
): Promise<GeneratedFile> {
  const { kind, name } = await readCategory(actor, categoryId)
  const columns = await itemColumnsFor([], [{ id: categoryId, kind, on: 'item', categoryId }], actor.language)
  return writeTable(name, [[columns.map(({ header }) => header)]], format)
}
