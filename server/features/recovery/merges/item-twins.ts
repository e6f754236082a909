import { and, eq, gt } from 'drizzle-orm'
import { valueText } from '#shared/fields/label-lists'
import type { CatalogKind } from '#shared/kinds'
import { isSameUnit } from '#shared/numbers/units'
import type { Item } from '#shared/schemas/items'
import { readItems } from '#server/features/catalog/items/read-items'
import type { Actor } from '#server/features/records/access/actor'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { items, stockLevels } from '#server/platform/database/tables'
import { found, refusal } from '#server/platform/errors'
import { contestsOver, inMergeOrder, type Contest } from './conflicts'

export const ITEM_KEYS = ['name', 'reference', 'categoryId', 'price', 'unit', 'description'] as const

/** The item that stays, then those that it is to take over. */
export async function readTwins(
  actor: Actor,
  kind: CatalogKind,
  id: string,
  ids: string[],
): Promise<[Item, ...Item[]]> {
  const rows = await readItems(actor, and(anyOf(items.id, [id, ...ids]), eq(items.kind, kind)))
  const records = inMergeOrder(found(rows.filter((row) => row.id === id)), ids, rows)
  await assertOneUnit(records)
  return records
}

/** Quantities are added up and never converted, so 3 m must not meet 500 mm, nor 4 pieces. */
async function assertOneUnit(records: Item[]): Promise<void> {
  const model = records.find(({ unit }) => unit !== null)
  for (const other of records) {
    if (!model?.unit || isSameUnit(model.unit, other.unit ?? 'pcs')) continue
    const isStocked = and(eq(stockLevels.itemId, other.id), gt(stockLevels.quantity, '0'))
    if (other.unit !== null || (await db().$count(stockLevels, isStocked)) > 0)
      throw refusal('conflict', 'unitsDiffer', { name: model.name, unit: model.unit, other: other.name })
  }
}

/** Their own properties, then their fields. A value that was typed comes before a default. */
export function contestsOfItems(records: Item[]): Contest[] {
  const values = records
    .flatMap(({ id, customFields }) =>
      customFields.flatMap((field) =>
        field.value === null ? [] : { recordId: id, text: valueText(field.value), field },
      ),
    )
    .sort((a, b) => Number(a.field.isDefault) - Number(b.field.isDefault))
  return [
    ...contestsOver(records, ITEM_KEYS, { categoryId: 'categoryName' }),
    ...[...Map.groupBy(values, ({ field }) => `field.${field.id}`)].map(([key, choices]) => ({
      key,
      choices,
    })),
  ]
}
