import { and, eq, isNull, sql } from 'drizzle-orm'
import { alias } from 'drizzle-orm/pg-core'
import { LIMITS } from '#shared/limits'
import type { CreateLocation, Location, UpdateLocation } from '#shared/schemas/locations'
import type { Actor } from '#server/features/records/access/actor'
import { assertSites, lockRow } from '#server/features/records/access/find-records'
import { assertNoItemUses, moveToTrash } from '#server/features/records/history/move-to-trash'
import {
  assertFresh,
  recordDefinitionChange,
  recordItemChange,
} from '#server/features/records/history/record-change'
import { db } from '#server/platform/database/client'
import { items, locations, NOW, sites } from '#server/platform/database/tables'
import { conflict, found, invalid } from '#server/platform/errors'
import { isWithin, readLocation, visibleLocations } from './read-locations'

const child = alias(locations, 'child')

/** Checks the location that an input names. */
export async function assertLocationOnSite(
  actor: Actor,
  path: string,
  id: string,
  siteIds: (string | null)[],
): Promise<void> {
  const [location] = await db()
    .select({ siteId: locations.siteId })
    .from(locations)
    .where(and(eq(locations.id, id), visibleLocations(actor)))
  if (!location) throw invalid(path, 'unknownReference')
  if (siteIds.some((siteId) => siteId !== location.siteId)) throw invalid(path, 'locationOnOtherSite')
}

/** Call it after a write. It refuses a location of this site that is now inside itself, or nested too deep. */
export async function assertLocationsNest(siteId: string): Promise<void> {
  const [nesting] = await db().execute<{ reached: number; deepest: number }>(sql`
    with recursive placed (id, depth) as (
      select ${locations.id}, 1 from ${locations} where ${locations.siteId} = ${siteId} and ${locations.parentId} is null and ${locations.trashId} is null
      union all select ${child.id}, depth + 1 from placed join ${locations} ${child} on ${child.parentId} = placed.id and ${child.trashId} is null
    ) select count(*)::int as reached, coalesce(max(depth), 0) as deepest from placed`)
  const total = await db().$count(locations, and(eq(locations.siteId, siteId), isNull(locations.trashId)))
  if (!nesting || nesting.reached < total) throw conflict('parentId', 'locationCycle')
  if (nesting.deepest > LIMITS.treeDepth)
    throw conflict('parentId', 'treeTooDeep', { limit: LIMITS.treeDepth })
}

export function createLocation(actor: Actor, input: CreateLocation): Promise<Location> {
  return recordItemChange(actor, 'location.create', async () => {
    await assertSites(actor, 'siteId', [input.siteId])
    if (input.parentId) await assertLocationOnSite(actor, 'parentId', input.parentId, [input.siteId])
    const { id } = found(await db().insert(locations).values(input).returning({ id: locations.id }))
    const location = await readLocation(actor, id)
    if (location.path.length > LIMITS.treeDepth)
      throw conflict('parentId', 'treeTooDeep', { limit: LIMITS.treeDepth })
    return location
  })
}

/** Two moves that are each valid can form a loop together, so each locks the site. */
export function updateLocation(actor: Actor, id: string, input: UpdateLocation): Promise<Location> {
  const { version, siteId, ...details } = input
  return recordItemChange(actor, 'location.update', async () => {
    await lockRow(sites, (await readLocation(actor, id)).siteId, 'no key update')
    const before = await readLocation(actor, id)
    assertFresh(before, version)
    if (siteId && siteId !== before.siteId) throw invalid('siteId', 'unchangeable')
    if (details.parentId) await assertLocationOnSite(actor, 'parentId', details.parentId, [before.siteId])
    await db()
      .update(locations)
      .set({ ...details, updatedAt: NOW })
      .where(eq(locations.id, id))
    await assertLocationsNest(before.siteId)
    return readLocation(actor, id)
  })
}

/** Deletes a location and those inside it. It is refused while they hold a machine, even a retired one. */
export function deleteLocation(actor: Actor, id: string): Promise<void> {
  return recordDefinitionChange(actor, 'location.delete', async () => {
    const { name, siteId } = await readLocation(actor, id)
    await assertNoItemUses(actor, name, isWithin(items.locationId, id))
    await moveToTrash(actor, { id, type: 'location', name, ownerId: siteId }, [
      [locations, isWithin(locations.id, id)],
    ])
  })
}
