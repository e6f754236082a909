import { and, inArray, or, sql } from 'drizzle-orm'
import type { LockStrength, PgColumn, PgTable } from 'drizzle-orm/pg-core'
import { changesAfter } from '#server/features/records/events/read-events'
import { unpacked } from '#server/features/records/history/packs'
import { idInSnapshot } from '#server/features/records/kinds/snapshots'
import { anyOf } from '#server/platform/database/bulk'
import { countRows } from '#server/platform/database/lists'
import { lockRows } from '#server/platform/database/lock-rows'
import { changeEntries, items, stockLevels } from '#server/platform/database/tables'
import { refusal } from '#server/platform/errors'
import { isWork, type ImportPlan } from '../plan-import'
import type { RegisterPlan } from '../plan/plan-register'
import type { Staged } from '../plan/staged'
import { lockWork } from '../work/write-work'

/** A plan, with the position of the event log just before it read the database. */
export interface DatedPlan {
  plan: ImportPlan
  cursor: number
}

const ATTEMPTS = 4

/**
 * People go on working while an import is planned. This locks the stored records that a plan writes or relies on, and
 * plans again if one of them has changed since it was read. The locks are kept, so the next plan nearly always holds.
 */
export async function lockedPlan(nextPlan: () => Promise<DatedPlan>): Promise<ImportPlan> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const { plan, cursor } = await nextPlan()
    if (await (isWork(plan) ? lockWork(plan) : lockRegister(plan, cursor))) return plan
  }
  throw refusal('busy', 'busy')
}

async function lockRegister(plan: RegisterPlan, cursor: number): Promise<boolean> {
  const { edited, installed, stocked, shelves } = recordsOf(plan)
  await lock(items, edited, 'no key update')
  await lock(items, installed, 'share')
  await lock(items, stocked, 'key share')
  await lock(stockLevels, shelves, 'no key update')
  return !(await changedSince(cursor, [...edited, ...installed, ...stocked], stocked))
}

function recordsOf(plan: RegisterPlan): Record<'edited' | 'installed' | 'stocked' | 'shelves', string[]> {
  const isChanged = ({ changes }: Staged): boolean => changes.size > 0
  const stored = plan.items.index.all.filter(({ isNew }) => !isNew)
  const storedIds = new Set(stored.map(({ id }) => id))
  const ifStored = (ids: (string | null)[]): string[] =>
    [...new Set(ids)].flatMap((id) => (id && storedIds.has(id) ? id : []))
  const links = plan.links.touched.filter(isChanged)
  const { levels } = plan.stock
  return {
    // A tree is changed under the lock of its machine.
    edited: ifStored([
      ...stored.filter(isChanged).map(({ id }) => id),
      ...links.map(({ place }) => place.machineId),
    ]),
    installed: ifStored(links.map((link) => link.get('itemId'))),
    stocked: ifStored(levels.map(({ itemId }) => itemId)),
    shelves: levels.flatMap(({ level }) => (level.isNew ? [] : level.id)),
  }
}

async function lock(table: PgTable & { id: PgColumn }, ids: string[], strength: LockStrength): Promise<void> {
  if (ids.length > 0) await lockRows(table, anyOf(table.id, ids), strength)
}

/** A comment, a task or a document on an item is no change of what was planned. */
async function changedSince(cursor: number, itemIds: string[], stockedIds: string[]): Promise<boolean> {
  if (itemIds.length === 0) return false
  const { changeId, tableName, ownerId, before, after } = changeEntries
  const shelfItemId = idInSnapshot(sql`coalesce(${after}, ${before})`, 'itemId')
  const later = {
    from: unpacked(sql`${changeId} = any(array${changesAfter(cursor)})`),
    where: or(
      and(inArray(tableName, ['items', 'field_values', 'item_suppliers', 'links']), anyOf(ownerId, itemIds)),
      and(inArray(tableName, ['stock_levels', 'stock_movements']), anyOf(shelfItemId, stockedIds)),
    ),
  }
  return (await countRows(later, 1)) > 0
}
