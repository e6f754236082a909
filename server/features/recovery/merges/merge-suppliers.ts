import { and, eq, isNull, sql } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import type { Supplier } from '#shared/schemas/suppliers'
import type { Merge, MergePreview } from '#shared/schemas/twins'
import { refreshSearchExtra, suppliedBy } from '#server/features/catalog/fields/search-extra'
import { readSupplier } from '#server/features/catalog/suppliers/suppliers'
import type { Actor } from '#server/features/records/access/actor'
import { attachmentsOf, moveToTrash } from '#server/features/records/history/move-to-trash'
import {
  assertWouldStayWithinSites,
  recordDefinitionChange,
} from '#server/features/records/history/record-change'
import { anyOf, insertMany } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { lockRows } from '#server/platform/database/lock-rows'
import { aliases, items, itemSuppliers, orders, suppliers } from '#server/platform/database/tables'
import { conflictsAmong, contestsOver, inMergeOrder, settledColumns, winnersOf } from './conflicts'
import { countAttachments, currentChangeId, moveAttachments, repoint } from './repoint'

const own = alias(itemSuppliers, 'own')

const SUPPLIER_KEYS = ['name', 'email', 'phone', 'website', 'description'] as const

async function readTwins(id: string, ids: string[]): Promise<[Supplier, ...Supplier[]]> {
  const kept = await readSupplier(id)
  return inMergeOrder<Supplier>(
    kept,
    ids,
    await db()
      .select()
      .from(suppliers)
      .where(and(anyOf(suppliers.id, ids), isNull(suppliers.trashId))),
  )
}

export async function previewSupplierMerge(actor: Actor, id: string, input: Merge): Promise<MergePreview> {
  const records = await readTwins(id, input.ids)
  await assertWouldStayWithinSites(actor, () => mergeSuppliers(actor, id, input))
  return {
    conflicts: conflictsAmong(contestsOver(records, SUPPLIER_KEYS)),
    moves: {
      items: await db().$count(
        items,
        and(
          suppliedBy(
            sql.join(
              input.ids.map((one) => sql`${one}`),
              sql`, `,
            ),
          ),
          isNull(items.trashId),
        ),
      ),
      ...(await countAttachments(input.ids)),
      orders: await db().$count(orders, and(anyOf(orders.supplierId, input.ids), isNull(orders.trashId))),
    },
    stock: [],
  }
}

/** As `mergeItems`, for suppliers. */
export function mergeSuppliers(
  actor: Actor,
  id: string,
  { ids, keep }: Merge,
): Promise<Supplier & { changeId: string }> {
  return recordDefinitionChange(actor, 'supplier.merge', async () => {
    await lockRows(suppliers, anyOf(suppliers.id, [id, ...ids]), 'update')
    const records = await readTwins(id, ids)
    const [kept, ...twins] = records
    const settled = settledColumns(
      records,
      SUPPLIER_KEYS,
      winnersOf(contestsOver(records, SUPPLIER_KEYS), keep),
    )
    const changeId = await currentChangeId()

    for (const twin of twins) {
      await moveItems(twin.id, id, changeId)
      await repoint(orders.supplierId, twin.id, id)
      await moveAttachments('supplierId', twin.id, id)
      await moveToTrash(actor, { id: twin.id, type: 'supplier', name: twin.name }, [
        [suppliers, eq(suppliers.id, twin.id)],
        ...attachmentsOf(twin.id),
      ])
    }
    await db().update(suppliers).set(settled).where(eq(suppliers.id, id))
    const names = [
      ...twins.map((twin) => ({ formerId: twin.id, name: twin.name })),
      ...(settled.name === kept.name ? [] : [{ formerId: null, name: kept.name }]),
    ]
    await insertMany(
      aliases,
      names.map((former) => ({ ...former, supplierId: id, changeId })),
    )
    await refreshSearchExtra(suppliedBy(id))
    return { ...(await readSupplier(id)), changeId }
  })
}

/** An item that lists both suppliers keeps one line. If each line had its own reference, the item is still found by both. */
async function moveItems(fromId: string, toId: string, changeId: string): Promise<void> {
  const { id, itemId, supplierId, reference } = itemSuppliers
  const isDoubled = sql`${supplierId} = ${fromId} and ${own.supplierId} = ${toId} and ${own.itemId} = ${itemId}`
  await db().execute(sql`
    insert into ${aliases} (item_id, name, reference, change_id)
    select ${itemId}, ${items.name}, ${reference}, ${changeId} from ${itemSuppliers}, ${itemSuppliers} ${own}, ${items}
    where ${isDoubled} and ${items.id} = ${itemId} and ${reference} <> ${own.reference}`)
  await db().execute(sql`
    update ${itemSuppliers} ${own} set reference = ${reference} from ${itemSuppliers} where ${isDoubled} and ${own.reference} is null`)
  await db().execute(
    sql`delete from ${itemSuppliers} where ${id} in (select ${id} from ${itemSuppliers}, ${itemSuppliers} ${own} where ${isDoubled})`,
  )
  await repoint(supplierId, fromId, toId)
}
