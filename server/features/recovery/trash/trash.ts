import { and, eq, sql } from 'drizzle-orm'
import type { ListQuery, Page } from '#shared/schemas/common'
import type { TrashEntry } from '#shared/schemas/history'
import type { Actor } from '#server/features/records/access/actor'
import { ownerIsVisible } from '#server/features/records/access/site-limits'
import { unarchiveFieldsOf } from '#server/features/catalog/fields/category-fields'
import { assertNoNameClash, assertOwnFieldsFit } from '#server/features/catalog/fields/name-clashes'
import { holdsValueOf, refreshSearchExtra } from '#server/features/catalog/fields/search-extra'
import { lockRow } from '#server/features/records/access/find-records'
import { TRASHABLE_TABLES } from '#server/features/records/kinds/record-tables'
import { recordDefinitionChange, recordItemChange } from '#server/features/records/history/record-change'
import { assertLocationsNest } from '#server/features/plant/locations/save-locations'
import { assertWithinLimits, tidyTree } from '#server/features/catalog/machines/arrange-links'
import { assertNotRecursive } from '#server/features/catalog/skeletons/save-skeleton'
import { db } from '#server/platform/database/client'
import { ordering, paginate } from '#server/platform/database/lists'
import { matchesColumns } from '#server/platform/database/matching'
import { aliases, items, sites, suppliers, trash, users } from '#server/platform/database/tables'
import { nameIn, subquery } from '#server/platform/database/subquery'
import { found, refusal } from '#server/platform/errors'
import { lockNeedsOf, trashNeeds } from './needs'

const entryColumns = {
  id: trash.id,
  type: trash.type,
  name: trash.name,
  deletedAt: trash.deletedAt,
  deletedByName: nameIn(users, trash.deletedBy),
  mergedInto: subquery(sql<string | null>`(
    select coalesce(${nameIn(items, aliases.itemId)}, ${nameIn(suppliers, aliases.supplierId)}) from ${aliases} where ${aliases.formerId} = ${trash.id})`),
}

export function listTrash(actor: Actor, query: ListQuery): Promise<Page<TrashEntry>> {
  const { name, type, deletedAt } = trash
  const condition = and(ownerIsVisible(actor, trash.ownerId), matchesColumns([name], query.q))
  const order = ordering(query.sort ?? '-deletedAt', { name, type, deletedAt }, trash.id)
  return paginate(
    query,
    db()
      .select(entryColumns)
      .from(trash)
      .where(condition)
      .orderBy(...order),
    { from: trash, where: condition },
  )
}

/** Brings back a record with everything that went to the trash with it. */
export async function restoreFromTrash(actor: Actor, id: string): Promise<TrashEntry> {
  const [listed] = await db().select({ type: trash.type }).from(trash).where(eq(trash.id, id))
  const isDefinition = listed?.type === 'field' || listed?.type === 'category'
  return (isDefinition ? recordDefinitionChange : recordItemChange)(actor, 'trash.restore', async () => {
    const { ownerId, ...entry } = found(
      await db()
        .select({ ...entryColumns, ownerId: trash.ownerId })
        .from(trash)
        .where(and(eq(trash.id, id), ownerIsVisible(actor, trash.ownerId)))
        .for('update'),
    )
    if (entry.type === 'link') await lockRow(items, ownerId, 'no key update')
    if (entry.type === 'location') await lockRow(sites, ownerId, 'no key update')
    await lockNeedsOf(id)
    await assertNeedsNothingInTrash(actor, id)
    for (const table of TRASHABLE_TABLES)
      await db()
        .update(table.sql)
        .set({ trashId: null })
        .where(eq(table.column('trashId'), id))

    if (entry.type === 'link') assertWithinLimits(await tidyTree(ownerId))
    if (entry.type === 'location') await assertLocationsNest(ownerId)
    if (entry.type === 'field') await refreshSearchExtra(holdsValueOf(id))
    if (entry.type === 'category') {
      await unarchiveFieldsOf(id)
      await assertNotRecursive(id)
    }
    if (entry.type === 'machine') await assertOwnFieldsFit(sql`(${id})`, 'name')
    if (isDefinition) await assertNoNameClash(() => 'name')
    await db().delete(trash).where(eq(trash.id, id))
    return entry
  })
}

/** A record cannot come back while what it stands on, or holds, is in the trash under another entry. */
async function assertNeedsNothingInTrash(actor: Actor, id: string): Promise<void> {
  const blockers = await db().execute<{ name: string }>(sql`
    select distinct case when ${ownerIsVisible(actor, trash.ownerId)} then ${trash.name} else '…' end as name
    from ${trashNeeds()} needs join ${trash} on ${trash.id} = needed_id
    where entry_id = ${id} order by 1 limit 10`)
  if (blockers.length > 0)
    throw refusal('conflict', 'restoreFirst', { names: blockers.map(({ name }) => name).join(', ') })
}
