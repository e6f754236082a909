import { and, eq, gt, inArray, isNull, or } from 'drizzle-orm'
import type { ItemKind } from '#shared/kinds'
import type { Actor } from '#server/features/records/access/actor'
import { findItem } from '#server/features/records/access/find-records'
import {
  assertNoItemUses,
  assertNoPlanUses,
  assertNotOnOrder,
  assertUnused,
  attachmentsOf,
  moveToTrash,
} from '#server/features/records/history/move-to-trash'
import { recordItemChange } from '#server/features/records/history/record-change'
import { assertNotLinkedTo } from '#server/features/catalog/fields/linked-records'
import { skeletonsUsing } from '#server/features/catalog/skeletons/read-skeleton'
import { db } from '#server/platform/database/client'
import {
  downtimes,
  fields,
  items,
  links,
  meters,
  orderLines,
  planParts,
  plans,
  requests,
  sites,
  slots,
  stockLevels,
  tasks,
} from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'

/**
 * A machine goes to the trash with its tree, its tasks, meters and stops, and its own fields. A catalog item is refused while it is
 * installed or in stock.
 */
export function deleteItem(actor: Actor, kind: ItemKind, id: string): Promise<void> {
  return recordItemChange(actor, `${kind}.delete`, async () => {
    const { name } = await findItem(actor, kind, id, 'update')
    const hosts = db()
      .select({ id: links.machineId })
      .from(links)
      .where(and(eq(links.itemId, id), isNull(links.trashId)))
    await assertNoItemUses(actor, name, inArray(items.id, hosts), 'installedIn')
    await assertNotInStock(actor, id, name)
    await assertNotOnOrder(name, eq(orderLines.itemId, id))
    await assertNotLinkedTo(actor, id, name)
    assertUnused(name, await skeletonsUsing(eq(slots.defaultItemId, id)))
    const needing = db().select({ id: planParts.planId }).from(planParts).where(eq(planParts.itemId, id))
    await assertNoPlanUses(actor, name, or(eq(plans.itemId, id), inArray(plans.id, needing)))

    await moveToTrash(actor, { id, type: kind, name }, [
      [items, eq(items.id, id)],
      [links, eq(links.machineId, id)],
      [fields, eq(fields.machineId, id)],
      [tasks, eq(tasks.machineId, id)],
      [meters, eq(meters.machineId, id)],
      [downtimes, eq(downtimes.machineId, id)],
      [requests, eq(requests.machineId, id)],
      ...attachmentsOf(id),
    ])
  })
}

async function assertNotInStock(actor: Actor, itemId: string, name: string): Promise<void> {
  const stocked = await db()
    .select({ id: sites.id, name: sites.name })
    .from(stockLevels)
    .innerJoin(sites, eq(sites.id, stockLevels.siteId))
    .where(and(eq(stockLevels.itemId, itemId), gt(stockLevels.quantity, '0')))
    .orderBy(sites.name)
  const shown = stocked.filter(({ id }) => actor.siteIds?.includes(id) ?? true)
  assertUnused(name, shown, 'stillInStock')
  if (stocked.length > 0) throw refusal('in_use', 'installedElsewhere', { name })
}
