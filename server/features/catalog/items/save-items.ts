import { eq, sql } from 'drizzle-orm'
import type { ItemKind } from '#shared/kinds'
import type { CreateItem, Item, UpdateItem } from '#shared/schemas/items'
import type { Actor } from '#server/features/records/access/actor'
import { assertCategories, findItem, type ItemRow } from '#server/features/records/access/find-records'
import { carryValuesOver } from '#server/features/catalog/fields/carry-values'
import { itemHolder, linkHolder } from '#server/features/catalog/fields/merged-fields'
import { assertOwnFieldsFit } from '#server/features/catalog/fields/name-clashes'
import { saveValues } from '#server/features/catalog/fields/save-values'
import { refreshSearchExtra } from '#server/features/catalog/fields/search-extra'
import { assertFresh, recordItemChange } from '#server/features/records/history/record-change'
import { layOutMachines } from '#server/features/catalog/skeletons/lay-out'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { items, links, NOW } from '#server/platform/database/tables'
import { found, invalid } from '#server/platform/errors'
import { saveSuppliers } from './item-suppliers'
import { assertUnitCanChange } from './item-unit'
import { machineColumns, type MachineColumns } from './machine-columns'
import { readItem } from './read-items'

export function createItem(actor: Actor, kind: ItemKind, input: CreateItem): Promise<Item> {
  const { values, suppliers } = input
  return recordItemChange(actor, `${kind}.create`, async () => {
    if (kind === 'machine' && !input.siteId) throw invalid('siteId', 'required')
    const columns = await columnsFrom(actor, kind, input)
    const item = found(
      await db()
        .insert(items)
        .values({ ...columns, kind, name: input.name })
        .returning(),
    )
    await saveContent(item, { values, suppliers }, 'new')
    if (kind === 'machine') await layOutMachines([item])
    return readItem(actor, kind, item.id)
  })
}

export function updateItem(actor: Actor, kind: ItemKind, id: string, input: UpdateItem): Promise<Item> {
  const { values, suppliers, version } = input
  return recordItemChange(actor, `${kind}.update`, async () => {
    const before = await findItem(actor, kind, id, 'no key update')
    assertFresh(before, version)
    await assertUnitCanChange(before, input)
    const columns = await columnsFrom(actor, kind, input, before)
    const item = found(
      await db()
        .update(items)
        .set({ ...columns, updatedAt: NOW })
        .where(eq(items.id, id))
        .returning(),
    )
    if (item.categoryId !== before.categoryId) {
      await followNewCategories([item])
      if (kind === 'machine') await layOutMachines([item])
    }
    await saveContent(item, { values, suppliers }, 'existing')
    return readItem(actor, kind, id)
  })
}

type Columns = Pick<UpdateItem, 'name' | 'reference' | 'description' | 'price' | 'unit' | 'categoryId'> &
  MachineColumns

/** Checks the records that an input names, and gives what it sets in the item's own row. */
async function columnsFrom(
  actor: Actor,
  kind: ItemKind,
  input: UpdateItem,
  stored?: ItemRow,
): Promise<Columns> {
  const { name, reference, description, price, unit, categoryId } = input
  if (categoryId) await assertCategories('categoryId', kind, [categoryId])
  return {
    ...{ name, reference, description, price, categoryId },
    ...(kind === 'machine' ? await machineColumns(actor, input, stored ? [stored] : []) : { unit }),
  }
}

async function saveContent(
  item: ItemRow,
  { values, suppliers }: UpdateItem,
  state: 'new' | 'existing',
): Promise<void> {
  await saveValues(itemHolder(item), values ?? {}, state)
  if (suppliers) await saveSuppliers(item.id, suppliers)
  if (values || suppliers || (state === 'new' && item.categoryId))
    await refreshSearchExtra(eq(items.id, item.id))
}

/** Once items have changed category, their values and those of their links follow into the new fields. */
export async function followNewCategories(
  moved: Pick<ItemRow, 'id' | 'kind' | 'categoryId'>[],
): Promise<void> {
  if (moved.length === 0) return
  const ids = moved.map(({ id }) => id)
  const itsLinks = await db()
    .select({ id: links.id, itemId: links.itemId })
    .from(links)
    .where(anyOf(links.itemId, ids))
  const linksOf = Map.groupBy(itsLinks, ({ itemId }) => itemId)
  await carryValuesOver(
    moved.flatMap((item) => [
      itemHolder(item),
      ...(linksOf.get(item.id) ?? []).map(({ id }) => linkHolder(id, item)),
    ]),
  )
  await refreshSearchExtra(anyOf(items.id, ids))
  await assertOwnFieldsFit(
    sql`(select ${items.id} from ${items} where ${anyOf(items.id, ids)})`,
    'categoryId',
  )
}
