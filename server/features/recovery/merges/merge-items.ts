import { and, eq, isNull, or, sql } from 'drizzle-orm'
import type { CatalogKind } from '#shared/kinds'
import type { Item } from '#shared/schemas/items'
import type { Merge, MergePreview } from '#shared/schemas/twins'
import { loadOptions } from '#server/features/catalog/fields/read-fields'
import { writeValues } from '#server/features/catalog/fields/save-values'
import { refreshSearchExtra } from '#server/features/catalog/fields/search-extra'
import { VALUE_COLUMNS } from '#server/features/catalog/fields/value-columns'
import { saveSuppliers } from '#server/features/catalog/items/item-suppliers'
import { readItem } from '#server/features/catalog/items/read-items'
import { followNewCategories } from '#server/features/catalog/items/save-items'
import { isPair } from '#server/features/maintenance/stock/equivalents'
import { stockOf } from '#server/features/maintenance/stock/read-stock'
import type { Actor } from '#server/features/records/access/actor'
import { attachmentsOf, moveToTrash } from '#server/features/records/history/move-to-trash'
import {
  assertWouldStayWithinSites,
  recordDefinitionChange,
} from '#server/features/records/history/record-change'
import { anyOf, insertMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { lockRows } from '#server/platform/database/lock-rows'
import {
  aliases,
  equivalents,
  fieldValues,
  items,
  links,
  orderLines,
  planParts,
  plans,
  replacements,
  slots,
  stockMovements,
  taskParts,
  tasks,
} from '#server/platform/database/tables'
import { found } from '#server/platform/errors'
import { conflictsAmong, settledColumns, winnersOf } from './conflicts'
import { contestsOfItems, ITEM_KEYS, readTwins } from './item-twins'
import { joinShelves, moveStock, settleLedgers } from './merge-stock'
import { countAttachments, currentChangeId, moveAttachments, repoint } from './repoint'

/** The columns that name a catalog item, and in which no two rows can come to clash. */
export const ITEM_POINTERS = [
  links.itemId,
  slots.defaultItemId,
  replacements.previousItemId,
  plans.itemId,
  tasks.itemId,
  taskParts.itemId,
  orderLines.itemId,
]

export async function previewItemMerge(
  actor: Actor,
  kind: CatalogKind,
  id: string,
  input: Merge,
): Promise<MergePreview> {
  const records = await readTwins(actor, kind, id, input.ids)
  await assertWouldStayWithinSites(actor, () => mergeItems(actor, kind, id, input))
  const { ids } = input
  const shelves = await stockOf(
    actor,
    records.map((record) => record.id),
  )
  const planning = or(
    anyOf(plans.itemId, ids),
    sql`${plans.id} in (select ${planParts.planId} from ${planParts} where ${anyOf(planParts.itemId, ids)})`,
  )
  const concerned = or(
    anyOf(tasks.itemId, ids),
    sql`${tasks.id} = any(array(select ${taskParts.taskId} from ${taskParts} where ${anyOf(taskParts.itemId, ids)}))`,
  )
  return {
    conflicts: conflictsAmong(contestsOfItems(records)),
    moves: {
      installations: await db().$count(links, and(anyOf(links.itemId, ids), isNull(links.trashId))),
      movements: await db().$count(stockMovements, anyOf(stockMovements.itemId, ids)),
      ...(await countAttachments(ids)),
      plans: await db().$count(plans, and(planning, isNull(plans.trashId))),
      tasks: await db().$count(tasks, and(concerned, isNull(tasks.trashId))),
      orders: await db().$count(orderLines, anyOf(orderLines.itemId, ids)),
    },
    stock: [...Map.groupBy(shelves, ({ siteName }) => siteName)].map(([siteName, some]) => {
      const { quantity, bin } = joinShelves(
        some.toSorted((a, b) => Number(b.itemId === id) - Number(a.itemId === id)),
      )
      return { siteName, quantity, bin, unit: records.find(({ unit }) => unit)?.unit ?? null }
    }),
  }
}

/** The item `id` takes over all that the others have. They go to the trash, and restoring one of them undoes the merge. */
export function mergeItems(
  actor: Actor,
  kind: CatalogKind,
  id: string,
  { ids, keep }: Merge,
): Promise<Item & { changeId: string }> {
  return recordDefinitionChange(actor, `${kind}.merge`, async () => {
    await lockRows(items, anyOf(items.id, [id, ...ids]), 'update')
    const records = await readTwins(actor, kind, id, ids)
    const [, ...twins] = records
    const winners = winnersOf(contestsOfItems(records), keep)

    for (const twin of twins) {
      for (const column of ITEM_POINTERS) await repoint(column, twin.id, id)
      await moveStock(twin.id, id)
      await moveNeeds(twin.id, id)
      await moveEquivalents(twin.id, id)
      await moveAttachments('itemId', twin.id, id)
      await moveToTrash(actor, { id: twin.id, type: kind, name: twin.name }, [
        [items, eq(items.id, twin.id)],
        ...attachmentsOf(twin.id),
      ])
    }
    await settleLedgers([id])

    const settled = found(
      await db()
        .update(items)
        .set(settledColumns(records, ITEM_KEYS, winners))
        .where(eq(items.id, id))
        .returning(),
    )
    await takeValues(records, winners)
    await followNewCategories([settled])
    const changeId = await currentChangeId()
    await takeNames(records, settled, changeId)
    await refreshSearchExtra(eq(items.id, id))
    return { ...(await readItem(actor, kind, id)), changeId }
  })
}

/** A plan that needs both items needs their sum. */
async function moveNeeds(fromId: string, toId: string): Promise<void> {
  await db().execute(sql`
    with joined as (delete from ${planParts} where item_id = ${fromId} and plan_id in (select plan_id from ${planParts} where item_id = ${toId}) returning plan_id, quantity)
    update ${planParts} set quantity = ${planParts.quantity} + joined.quantity from joined
    where ${planParts.itemId} = ${toId} and ${planParts.planId} = joined.plan_id`)
  await repoint(planParts.itemId, fromId, toId)
}

async function moveEquivalents(fromId: string, toId: string): Promise<void> {
  const known = await db()
    .select({ id: equivalents.otherId })
    .from(equivalents)
    .where(eq(equivalents.itemId, toId))
  await db()
    .delete(equivalents)
    .where(or(...[toId, ...known.map(({ id }) => id)].map((id) => isPair(fromId, id))))
  for (const column of [equivalents.itemId, equivalents.otherId]) await repoint(column, fromId, toId)
}

/** The kept item gets a copy of each value that it lacks, those set aside included, and then the values that won. */
async function takeValues(
  [kept, ...twins]: [Item, ...Item[]],
  winners: ReturnType<typeof winnersOf>,
): Promise<void> {
  for (const twin of twins)
    await db().execute(sql`
      insert into ${fieldValues} (item_id, field_id, ${VALUE_COLUMNS})
      select ${kept.id}, field_id, ${VALUE_COLUMNS} from ${fieldValues} where item_id = ${twin.id} on conflict do nothing`)
  const isStored = (fieldId: string): boolean =>
    [kept, ...twins].some(({ customFields }) =>
      customFields.some(({ id, valueId }) => id === fieldId && valueId),
    )
  const won = [...winners.values()].flatMap(({ field, text }) =>
    field && isStored(field.id) ? { holderId: kept.id, field, value: text } : [],
  )
  await writeValues('item', won, await loadOptions(won.map(({ field }) => field)))
}

/** The kept item gets the suppliers of all. Each name and reference that it no longer carries becomes an alias. */
async function takeNames(
  records: [Item, ...Item[]],
  settled: Pick<Item, 'id' | 'name' | 'reference'>,
  changeId: string,
): Promise<void> {
  const [kept, ...twins] = records
  const bySupplier = Map.groupBy(
    records.flatMap(({ suppliers }) => suppliers),
    ({ supplierId }) => supplierId,
  )
  const supplied = [...bySupplier].map(([supplierId, offers]) => ({
    supplierId,
    references: [...new Set(offers.flatMap(({ reference }) => reference ?? []))],
  }))
  await saveSuppliers(
    kept.id,
    supplied.map(({ supplierId, references: [reference = null] }) => ({ supplierId, reference })),
  )

  const isRenamed =
    kept.name !== settled.name || (kept.reference !== null && kept.reference !== settled.reference)
  const names = [
    ...twins.map(({ id, name, reference }) => ({ formerId: id, name, reference })),
    ...(isRenamed ? [{ formerId: null, name: kept.name, reference: kept.reference }] : []),
    ...supplied.flatMap(({ references }) =>
      references.slice(1).map((reference) => ({ formerId: null, name: settled.name, reference })),
    ),
  ]
  await insertMany(
    aliases,
    names.map((alias) => ({ ...alias, itemId: kept.id, changeId })),
  )
}
