import { and, eq, isNull, or, sql, type SQL } from 'drizzle-orm'
import type { LockStrength, PgColumn, PgTable } from 'drizzle-orm/pg-core'
import type { CatalogKind, ItemKind } from '#shared/kinds'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { categories, items, links, planMachines, plans, sites, tasks } from '#server/platform/database/tables'
import { found, invalid } from '#server/platform/errors'
import type { Actor } from './actor'
import { onVisibleSite, ownerIsVisible, placeIsVisible } from './site-limits'

// The lookups here give 404 for a record that is in the trash, or on a site that the actor may not see.

export type ItemRow = typeof items.$inferSelect
export type LinkRow = typeof links.$inferSelect
export type CategoryRow = typeof categories.$inferSelect

export type PlanRow = typeof plans.$inferSelect
export type TaskRow = typeof tasks.$inferSelect

export function visibleTasks(actor: Actor): SQL | undefined {
  return and(
    isNull(tasks.trashId),
    onVisibleSite(actor, tasks.siteId),
    or(isNull(tasks.machineId), placeIsVisible(actor, tasks.machineId)),
  )
}

/** For a search that is a task's number, such as 412 or #412, or the number that it was imported with. */
export function hasTaskNumber(q: string): SQL | undefined {
  const [, number] = /^#?(\d{1,9})$/.exec(q) ?? []
  return /^\S*\d\S*$/.test(q)
    ? or(number ? eq(tasks.number, Number(number)) : undefined, eq(tasks.reference, q))
    : undefined
}

export function visiblePlans(actor: Actor): SQL | undefined {
  return and(isNull(plans.trashId), ownerIsVisible(actor, plans.id))
}

/** The plans that reach, or may come to reach, a site that the actor cannot see. */
export function reachesOtherSites(actor: Actor): SQL {
  return sql`case when coalesce(${plans.categoryId}, ${plans.itemId}) is null
    then ${plans.id} in (select ${planMachines.planId} from ${planMachines} where not ${placeIsVisible(actor, planMachines.machineId)})
    else ${plans.siteId} is null or not ${onVisibleSite(actor, plans.siteId)} end`
}

export function visibleItems(actor: Actor): SQL | undefined {
  return and(isNull(items.trashId), onVisibleSite(actor, items.siteId))
}

export function visibleLinks(actor: Actor): SQL | undefined {
  return and(isNull(links.trashId), placeIsVisible(actor, links.machineId))
}

export function visibleSites(actor: Actor): SQL | undefined {
  return and(isNull(sites.trashId), onVisibleSite(actor, sites.id))
}

/** Finds an item. With `lock`, it stays locked until the transaction ends. */
export async function findItem(
  actor: Actor,
  kind: ItemKind,
  id: string | SQL,
  lock?: LockStrength,
): Promise<ItemRow> {
  const query = db()
    .select()
    .from(items)
    .where(and(eq(items.id, id), eq(items.kind, kind), visibleItems(actor)))
  return found(await (lock ? query.for(lock) : query))
}

export async function findTask(actor: Actor, id: string, lock: LockStrength): Promise<TaskRow> {
  return found(
    await db()
      .select()
      .from(tasks)
      .where(and(eq(tasks.id, id), visibleTasks(actor)))
      .for(lock),
  )
}

export async function findPlan(actor: Actor, id: string, lock: LockStrength): Promise<PlanRow> {
  return found(
    await db()
      .select()
      .from(plans)
      .where(and(eq(plans.id, id), visiblePlans(actor)))
      .for(lock),
  )
}

export async function findLink(actor: Actor, id: string): Promise<LinkRow> {
  return found(
    await db()
      .select()
      .from(links)
      .where(and(eq(links.id, id), visibleLinks(actor))),
  )
}

/** Locks the link's machine, since two changes to a tree that are each valid could break it together. */
export async function lockMachineOfLink(actor: Actor, id: string): Promise<LinkRow> {
  const { machineId } = await findLink(actor, id)
  await findItem(actor, 'machine', machineId, 'no key update')
  // Read again, since the link may have changed while we waited.
  return findLink(actor, id)
}

export function liveCategories(ids: string[]): Promise<CategoryRow[]> {
  return db()
    .select()
    .from(categories)
    .where(and(anyOf(categories.id, ids), isNull(categories.trashId)))
}

/** Checks the categories that an input names. */
export async function assertCategories(path: string, kind: ItemKind, ids: string[]): Promise<void> {
  const rows = await liveCategories(ids)
  if (rows.length < new Set(ids).size) throw invalid(path, 'unknownReference')
  if (rows.some((row) => row.kind !== kind)) throw invalid(path, 'categoryOfOtherKind')
}

/** Locks one row by its id, whether it is in the trash or not. Read it afterwards, since it may have changed meanwhile. */
export async function lockRow(
  table: PgTable & { id: PgColumn },
  id: string,
  lock: LockStrength,
): Promise<void> {
  await db().select({ id: table.id }).from(table).where(eq(table.id, id)).for(lock)
}

/** Checks the sites that an input names, and keeps them out of the trash until the transaction ends. */
export async function assertSites(actor: Actor, path: string, ids: string[]): Promise<void> {
  const known = await db()
    .select({ id: sites.id })
    .from(sites)
    .where(and(anyOf(sites.id, ids), visibleSites(actor)))
    .for('key share')
  if (known.length < new Set(ids).size) throw invalid(path, 'unknownReference')
}

/** Checks the machines that an input names, and keeps them out of the trash until the transaction ends. */
export async function assertMachines(actor: Actor, path: string, ids: string[]): Promise<void> {
  const known = await db()
    .select({ id: items.id })
    .from(items)
    .where(and(anyOf(items.id, ids), eq(items.kind, 'machine'), visibleItems(actor)))
    .for('key share')
  if (known.length < new Set(ids).size) throw invalid(path, 'unknownReference')
}

export interface CatalogItem {
  id: string
  kind: CatalogKind
  name: string
  reference: string | null
  unit: string | null
  categoryId: string | null
}

/** Until the transaction ends, the item cannot go to the trash. With `share`, it cannot be edited either. */
export async function lockCatalogItem(
  id: string,
  lock: 'share' | 'key share' = 'share',
): Promise<CatalogItem> {
  const [item] = await db()
    .select()
    .from(items)
    .where(and(eq(items.id, id), isNull(items.trashId)))
    .for(lock)
  if (!item || item.kind === 'machine') throw invalid('itemId', 'unknownReference')
  return { ...item, kind: item.kind }
}
