import { sql, type SQL } from 'drizzle-orm'
import type { UpdateItem } from '#shared/schemas/items'
import type { Actor } from '#server/features/records/access/actor'
import { assertSites, type ItemRow } from '#server/features/records/access/find-records'
import { assertLocationOnSite } from '#server/features/plant/locations/save-locations'
import { items, NOW } from '#server/platform/database/tables'

type Input = Pick<UpdateItem, 'siteId' | 'locationId' | 'criticality' | 'retired'>
export type MachineColumns = Omit<Input, 'retired'> & { retiredAt?: SQL | null }

/** The columns that only machines have: where they stand, how much they matter, and whether they still serve. */
export async function machineColumns(
  actor: Actor,
  { siteId, locationId, criticality, retired }: Input,
  stored: Pick<ItemRow, 'siteId'>[],
): Promise<MachineColumns> {
  if (siteId) await assertSites(actor, 'siteId', [siteId])
  const siteIds = siteId ? [siteId] : stored.map((machine) => machine.siteId)
  if (locationId) await assertLocationOnSite(actor, 'locationId', locationId, siteIds)

  const leavesItsSite = siteId !== undefined && stored.some((machine) => machine.siteId !== siteId)
  const retiredAt = stored.length > 0 ? sql`coalesce(${items.retiredAt}, ${NOW})` : NOW
  return {
    siteId,
    locationId: leavesItsSite ? (locationId ?? null) : locationId,
    criticality,
    retiredAt: retired === undefined ? undefined : retired ? retiredAt : null,
  }
}
