import type { ItemKind } from '#shared/kinds'
import type { MessageKey } from '#shared/messages/problem'
import type { FileFormat } from '#shared/schemas/imports'
import type { Link } from '#shared/schemas/machines'
import { inTreeOrder } from '#shared/tree/tree'
import type { Actor } from '#server/features/records/access/actor'
import { liveCategories } from '#server/features/records/access/find-records'
import { itemHolder, linkHolder } from '#server/features/catalog/fields/merged-fields'
import { readStructure } from '#server/features/catalog/machines/read-structure'
import { writeTable } from '#server/features/exchange/spreadsheets/write-table'
import type { GeneratedFile } from '#server/platform/zip'
import { wording } from '#server/platform/translate'
import { itemColumnsFor, numberCell, tableOf, type ExportColumn, type ExportedItem } from './item-columns'

const KIND_WORDS: Record<ItemKind, MessageKey> = {
  machine: 'machineWord',
  composant: 'composantWord',
  piece: 'pieceWord',
  product: 'productWord',
}

interface Line extends ExportedItem {
  level: number
  link?: Link
}

/** A machine as a levelled bill of materials, with the fields of its items and of its links. */
export async function exportMachine(actor: Actor, id: string, format: FileFormat): Promise<GeneratedFile> {
  const say = wording(actor.language)
  const { machine, ...lists } = await readStructure(actor, id)
  const lines: Line[] = [
    { level: 0, item: machine, fields: machine.customFields },
    ...inTreeOrder(Object.values(lists).flat()).map(({ node: link, depth }) => ({
      level: depth,
      link,
      item: link[link.kind],
      fields: [...(link[link.kind]?.customFields ?? []), ...link.contextCustomFields],
    })),
  ]
  const items = [...new Map(lines.flatMap(({ item }) => (item ? [[item.id, item] as const] : []))).values()]
  const holders = [
    ...items.map(itemHolder),
    ...lines.flatMap(({ item, link }) => (item && link ? linkHolder(link.id, item) : [])),
  ]
  const expected = new Map(
    (await liveCategories(lists.emptySlots.flatMap((slot) => slot.expectedCategoryId ?? []))).map(
      (category) => [category.id, category.name],
    ),
  )

  const own: ExportColumn<Line>[] = (await itemColumnsFor(items, holders, actor.language)).map(
    ({ header, cell }, index) => ({
      header,
      // The third column is the category. For an empty place, it is the one that the place expects.
      cell: (line) =>
        index === 2 && !line.item ? expected.get(line.link?.expectedCategoryId ?? '') : cell(line),
    }),
  )
  const rare: ExportColumn<Line>[] = [
    { header: say('placeHeader'), cell: ({ link }) => link?.label },
    { header: say('nameOverrideHeader'), cell: ({ link }) => link?.overrides.name },
    { header: say('referenceOverrideHeader'), cell: ({ link }) => link?.overrides.reference },
    { header: say('priceOverrideHeader'), cell: ({ link }) => numberCell(link?.overrides.price) },
  ]
  const columns: ExportColumn<Line>[] = [
    { header: say('levelHeader'), cell: ({ level }) => numberCell(String(level)) },
    { header: say('kindHeader'), cell: ({ link }) => say(KIND_WORDS[link?.kind ?? 'machine']) },
    ...own.slice(0, 2),
    { header: say('quantityHeader'), cell: ({ link }) => numberCell(link?.quantity) },
    { header: say('unitHeader'), cell: ({ link }) => link?.unit },
    ...rare.filter(({ cell }) => lines.some(cell)),
    ...own.slice(2),
  ]
  return writeTable(machine.name, [[columns.map(({ header }) => header), ...tableOf(columns, lines)]], format)
}
