import { and, eq, sql } from 'drizzle-orm'
import { LIMITS } from '#shared/limits'
import type { ListQuery, Page } from '#shared/schemas/common'
import type { CreateSite, Site, UpdateSite } from '#shared/schemas/sites'
import { assertAllSites, type Actor } from '#server/features/records/access/actor'
import { lockRow, visibleSites } from '#server/features/records/access/find-records'
import {
  assertNoItemUses,
  assertNoPlanUses,
  assertUnused,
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
import {
  items,
  locations,
  NOW,
  orders,
  plans,
  publicColumns,
  sites,
  stockLevels,
  tasks,
  users,
  userSites,
} from '#server/platform/database/tables'
import { subquery } from '#server/platform/database/subquery'
import { found } from '#server/platform/errors'

const siteColumns = {
  ...publicColumns(sites),
  publicRequests: sql<boolean>`coalesce(${sites.publicRequests}, false)`,
  machineCount: subquery(
    sql<number>`(select count(*)::int from ${items} where ${items.siteId} = ${sites.id} and ${items.trashId} is null and ${items.retiredAt} is null)`,
  ),
}

export function listSites(actor: Actor, query: ListQuery): Promise<Page<Site>> {
  const { name, address, createdAt } = sites
  const condition = and(visibleSites(actor), matchesColumns([name, address], query.q))
  const order = ordering(query.sort ?? 'name', { name, createdAt }, sites.id)
  return paginate(
    query,
    db()
      .select(siteColumns)
      .from(sites)
      .where(condition)
      .orderBy(...order),
    { from: sites, where: condition },
  )
}

export async function readSite(actor: Actor, id: string): Promise<Site> {
  return found(
    await db()
      .select(siteColumns)
      .from(sites)
      .where(and(eq(sites.id, id), visibleSites(actor))),
  )
}

export function createSite(actor: Actor, input: CreateSite): Promise<Site> {
  assertAllSites(actor)
  return recordChange(actor, 'site.create', async () =>
    found(await db().insert(sites).values(input).returning(siteColumns)),
  )
}

export function updateSite(actor: Actor, id: string, { version, ...details }: UpdateSite): Promise<Site> {
  return recordChange(actor, 'site.update', async () => {
    await lockRow(sites, id, 'no key update')
    assertFresh(await readSite(actor, id), version)
    await db()
      .update(sites)
      .set({ ...details, updatedAt: NOW })
      .where(eq(sites.id, id))
    return readSite(actor, id)
  })
}

export function deleteSite(actor: Actor, id: string): Promise<void> {
  return recordDefinitionChange(actor, 'site.delete', async () => {
    await lockRow(sites, id, 'update')
    const { name } = await readSite(actor, id)
    await assertNoItemUses(actor, name, eq(items.siteId, id))
    await assertNoItemUses(
      actor,
      name,
      sql`${items.id} in (select ${stockLevels.itemId} from ${stockLevels} where ${stockLevels.siteId} = ${id} and ${stockLevels.quantity} > 0)`,
    )
    // A user whose last site is deleted would have no limit left, and so would see every site.
    const limitedUsers = await db()
      .select({ id: users.id, name: users.name })
      .from(userSites)
      .innerJoin(users, eq(users.id, userSites.userId))
      .where(eq(userSites.siteId, id))
      .limit(LIMITS.examples)
    assertUnused(name, limitedUsers)
    await assertNoPlanUses(actor, name, eq(plans.siteId, id))
    await moveToTrash(actor, { id, type: 'site', name }, [
      [sites, eq(sites.id, id)],
      [locations, eq(locations.siteId, id)],
      [tasks, eq(tasks.siteId, id)],
      [orders, eq(orders.siteId, id)],
      ...attachmentsOf(id),
    ])
  })
}
