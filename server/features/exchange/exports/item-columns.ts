import { and, isNotNull, sql } from 'drizzle-orm'
import { baseTypeOf } from '#shared/fields/field-types'
import { valueText } from '#shared/fields/label-lists'
import { appliesTo, type ValueHolder } from '#shared/fields/merge-values'
import { pathText } from '#shared/locations'
import type { Language } from '#shared/messages/problem'
import type { FieldDefinition, MergedField } from '#shared/schemas/fields'
import type { ItemSummary } from '#shared/schemas/items'
import { foldText } from '#shared/text/fold-text'
import { loadRecordFinder } from '#server/features/catalog/fields/linked-records'
import { readableValue } from '#server/features/catalog/fields/value-columns'
import { loadFieldsFor } from '#server/features/catalog/fields/merged-fields'
import { ID_HEADER } from '#server/features/exchange/imports/understand/own-export'
import { isPlaceholder, looksMangled, type Cell } from '#server/features/exchange/spreadsheets/cells'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { fieldValues, itemSuppliers, suppliers } from '#server/platform/database/tables'
import { wording } from '#server/platform/translate'

export interface ExportColumn<Row> {
  header: string
  cell: (row: Row) => Cell | null | undefined
}

/** An item, or an empty place, with the merged fields to show beside it. */
export interface ExportedItem {
  item: ItemSummary | undefined
  fields: MergedField[]
}

export function numberCell(value: string | null | undefined): Cell {
  return value ? { kind: 'number', value, text: value } : ''
}

/** The columns of items, under headers that an import knows. */
export async function itemColumnsFor(
  items: ItemSummary[],
  holders: ValueHolder[],
  language: Language,
): Promise<ExportColumn<ExportedItem>[]> {
  const say = wording(language)
  const hasMachines = holders.some(({ kind }) => kind === 'machine')
  const whereUsed: ExportColumn<ExportedItem>[] = [
    { header: say('stockUnitHeader'), cell: ({ item }) => item?.unit },
    { header: say('locationHeader'), cell: ({ item }) => item && pathText(item.locationPath) },
    { header: say('criticalityHeader'), cell: ({ item }) => item?.criticality },
    { header: say('retiredHeader'), cell: ({ item }) => (item?.retired ? say('yes') : '') },
  ]
  return [
    { header: say('nameHeader'), cell: ({ item }) => item?.name },
    { header: say('referenceHeader'), cell: ({ item }) => item?.reference },
    { header: say('categoryHeader'), cell: ({ item }) => item?.categoryName },
    ...(hasMachines ? [{ header: say('siteHeader'), cell: ({ item }: ExportedItem) => item?.siteName }] : []),
    { header: say('priceHeader'), cell: ({ item }) => numberCell(item?.price) },
    { header: say('descriptionHeader'), cell: ({ item }) => item?.description },
    ...(await supplierColumns(items, language)),
    ...(await fieldColumns(holders, language)),
    ...whereUsed.filter(({ cell }) => items.some((item) => cell({ item, fields: [] }))),
    ...idColumn(items),
  ]
}

async function supplierColumns(
  items: ItemSummary[],
  language: Language,
): Promise<ExportColumn<ExportedItem>[]> {
  const rows = await db().execute<{ itemId: string; name: string; reference: string | null }>(sql`
    select ${itemSuppliers.itemId} as "itemId", ${suppliers.name}, ${itemSuppliers.reference} from ${itemSuppliers} join ${suppliers} on ${suppliers.id} = ${itemSuppliers.supplierId}
    where ${anyOf(
      itemSuppliers.itemId,
      items.map(({ id }) => id),
    )} order by ${itemSuppliers.position}`)
  const byItem = Map.groupBy(rows, ({ itemId }) => itemId)
  const most = byItem.values().reduce((count, { length }) => Math.max(count, length), 1)

  return Array.from({ length: most }, (_, nth) =>
    (
      [
        ['supplierHeader', 'name'],
        ['supplierReferenceHeader', 'reference'],
      ] as const
    ).map(([header, key]) => ({
      header: wording(language)(header) + (nth > 0 ? ` ${nth + 1}` : ''),
      cell: ({ item }: ExportedItem) => byItem.get(item?.id ?? '')?.[nth]?.[key],
    })),
  ).flat()
}

function headerOf({ name, unit }: FieldDefinition): string {
  return unit ? `${name} (${unit})` : name
}

/** What to write for each record that these fields link to. One that an import could take for another is left to its id. */
async function loadLinkTexts(linking: FieldDefinition[]): Promise<Map<string | null, string>> {
  if (linking.length === 0) return new Map()
  const linked = await db()
    .selectDistinct({ id: fieldValues.recordId, text: readableValue })
    .from(fieldValues)
    .where(
      and(
        anyOf(
          fieldValues.fieldId,
          linking.map(({ id }) => id),
        ),
        isNotNull(fieldValues.recordId),
      ),
    )
  const { findRecords } = await loadRecordFinder(linked.map(({ text }) => text))
  return new Map(
    linked.filter(({ id, text }) => findRecords(text).join() === id).map(({ id, text }) => [id, text]),
  )
}

/** Fields of one name and unit share a column: they never apply to the same record. */
async function fieldColumns(
  holders: ValueHolder[],
  language: Language,
): Promise<ExportColumn<ExportedItem>[]> {
  const distinct = [
    ...new Map(
      holders.map((holder) => [
        [holder.on, holder.kind, holder.categoryId, holder.kind === 'machine' && holder.id].join(),
        holder,
      ]),
    ).values(),
  ]
  const definitions = (await loadFieldsFor(distinct, [])).filter((field) =>
    distinct.some((holder) => appliesTo(field, holder)),
  )
  const linkTexts = await loadLinkTexts(definitions.filter(({ type }) => type === 'record'))

  return [...Map.groupBy(definitions, (field) => foldText(headerOf(field))).values()].map((namesakes) => {
    const ids = new Set(namesakes.map(({ id }) => id))
    return {
      header: namesakes.map(headerOf)[0] ?? '',
      cell({ fields }) {
        const field = fields.find(({ id, orphan }) => ids.has(id) && !orphan)
        if (!field?.value) return ''
        const [type, value] = [baseTypeOf(field.type), valueText(field.value)]
        if (type === 'record') return linkTexts.get(value) ?? value
        if (type === 'boolean') return wording(language)(value === 'true' ? 'yes' : 'no')
        return type === 'number' || type === 'date' ? { kind: type, value, text: value } : value
      },
    }
  })
}

/**
 * Only the items that an import would misread get an id: those that share a reference, or have none and share a name,
 * and those whose reference looks like a mangled number or like "N/A".
 */
function idColumn(items: ItemSummary[]): ExportColumn<ExportedItem>[] {
  const groups = Map.groupBy(items, ({ kind, reference, name, siteId }) =>
    [kind, foldText(reference ?? `\n${name} ${siteId}`).replace(/\s+/g, ' ')].join(),
  )
  const inDoubt = new Set(
    [...groups.values()].flatMap((group) =>
      group
        .filter(
          ({ reference }) =>
            group.length > 1 || looksMangled(reference ?? '') || isPlaceholder(reference ?? ''),
        )
        .map(({ id }) => id),
    ),
  )
  return inDoubt.size > 0
    ? [{ header: ID_HEADER, cell: ({ item }) => (item && inDoubt.has(item.id) ? item.id : '') }]
    : []
}

export function tableOf<Row>(columns: ExportColumn<Row>[], rows: Row[]): Cell[][] {
  return rows.map((row) => columns.map(({ cell }) => cell(row) ?? ''))
}
