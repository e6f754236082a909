import { and, eq, isNull, sql, type SQL } from 'drizzle-orm'
import type { ListQuery, Page } from '#shared/schemas/common'
import type { CreateSupplier, Supplier, UpdateSupplier } from '#shared/schemas/suppliers'
import type { Actor } from '#server/features/records/access/actor'
import { assertNotLinkedTo } from '#server/features/catalog/fields/linked-records'
import { refreshSearchExtra, suppliedBy } from '#server/features/catalog/fields/search-extra'
import { lockRow } from '#server/features/records/access/find-records'
import {
  assertNoItemUses,
  assertNotOnOrder,
  attachmentsOf,
  moveToTrash,
} from '#server/features/records/history/move-to-trash'
import {
  assertFresh,
  recordChange,
  recordDefinitionChange,
} from '#server/features/records/history/record-change'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { aliases, NOW, orders, publicColumns, suppliers } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'

const supplierColumns = publicColumns(suppliers)

/** The names of the suppliers that were merged into a row of `suppliers`. */
export const FORMER_NAMES = sql`array(select ${aliases.name} from ${aliases} where ${aliases.supplierId} = ${suppliers.id})`

export function listSuppliers(query: ListQuery): Promise<Page<Supplier>> {
  const { name, email, createdAt } = suppliers
  const condition = and(
    isNull(suppliers.trashId),
    matchesColumns([name, email, sql`array_to_string(${FORMER_NAMES}, ' ')`], query.q),
  )
  const order = ordering(query.sort ?? 'name', { name, createdAt }, suppliers.id)
  return paginate(
    query,
    db()
      .select(supplierColumns)
      .from(suppliers)
      .where(condition)
      .orderBy(...order),
    { from: suppliers, where: condition },
  )
}

export async function readSupplier(id: string | SQL): Promise<Supplier> {
  return found(
    await db()
      .select(supplierColumns)
      .from(suppliers)
      .where(and(eq(suppliers.id, id), isNull(suppliers.trashId))),
  )
}

export function createSupplier(actor: Actor, input: CreateSupplier): Promise<Supplier> {
  return recordChange(actor, 'supplier.create', async () =>
    found(await db().insert(suppliers).values(input).returning(supplierColumns)),
  )
}

export function updateSupplier(
  actor: Actor,
  id: string,
  { version, ...details }: UpdateSupplier,
): Promise<Supplier> {
  return recordChange(actor, 'supplier.update', async () => {
    await lockRow(suppliers, id, 'no key update')
    const before = await readSupplier(id)
    assertFresh(before, version)
    await db()
      .update(suppliers)
      .set({ ...details, updatedAt: NOW })
      .where(eq(suppliers.id, id))
    if (details.name && details.name !== before.name) await refreshSearchExtra(suppliedBy(id))
    return readSupplier(id)
  })
}

export function deleteSupplier(actor: Actor, id: string): Promise<void> {
  return recordDefinitionChange(actor, 'supplier.delete', async () => {
    const { name } = await readSupplier(id)
    await assertNoItemUses(actor, name, suppliedBy(id))
    await assertNotOnOrder(name, eq(orders.supplierId, id))
    await assertNotLinkedTo(actor, id, name)
    await moveToTrash(actor, { id, type: 'supplier', name }, [
      [suppliers, eq(suppliers.id, id)],
      ...attachmentsOf(id),
    ])
  })
}
