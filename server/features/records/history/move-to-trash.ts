import { and, eq, isNull, sql, type SQL } from 'drizzle-orm'
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core'
import { LIMITS } from '#shared/limits'
import type { MessageKey } from '#shared/messages/problem'
import type { Named } from '#shared/schemas/common'
import type { TrashType } from '#shared/records/kinds'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems, visiblePlans } from '#server/features/records/access/find-records'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import {
  comments,
  documents,
  IS_AWAITED,
  items,
  orderLines,
  orders,
  plans,
  requests,
  tasks,
  trash,
} from '#server/platform/database/tables'
import { AppError, refusal } from '#server/platform/errors'

type Rows = [table: PgTable & { trashId: PgColumn }, condition: SQL]

interface Deleted extends Named {
  type: TrashType
  /** The record that it belongs to, if any. Site limits are checked on that record. */
  ownerId?: string | null
}

/** Moves rows to the trash as one entry, so that they come back together. */
export async function moveToTrash(
  actor: Actor,
  { id, type, name, ownerId }: Deleted,
  rows: Rows[],
): Promise<void> {
  await db()
    .insert(trash)
    .values({ id, type, name, ownerId: ownerId ?? id, deletedBy: actor.id })
  for (const [table, condition] of rows) {
    await db()
      .update(table)
      .set({ trashId: id })
      .where(and(condition, isNull(table.trashId)))
  }
}

/** The comments and documents of a record, and of the tasks and requests on it. */
export function attachmentsOf(ownerId: string): Rows[] {
  const owners = sql`(select ${ownerId}::uuid union all select ${tasks.id} from ${tasks} where ${ownerId}::uuid in (${tasks.machineId}, ${tasks.siteId})
    union all select ${requests.id} from ${requests} where ${requests.machineId} = ${ownerId})`
  return [
    [comments, sql`${comments.ownerId} in ${owners}`],
    [documents, sql`${documents.ownerId} in ${owners}`],
  ]
}

/** The comments and documents of installations. */
export function attachmentsOfLinks(linkIds: string[]): Rows[] {
  return [comments, documents].map((table) => [table, anyOf(table.linkId, linkIds)])
}

/** Refuses to delete what a plan applies to, or needs. */
export async function assertNoPlanUses(actor: Actor, name: string, users: SQL | undefined): Promise<void> {
  const title = sql<string>`case when ${visiblePlans(actor)} then ${plans.title} else '…' end`
  const using = await db()
    .select({ id: plans.id, name: title })
    .from(plans)
    .where(and(isNull(plans.trashId), users))
    .limit(LIMITS.examples)
  assertUnused(
    name,
    using.filter((plan) => plan.name !== '…'),
  )
  if (using.length > 0) throw refusal('in_use', 'installedElsewhere', { name })
}

/** Refuses to delete an item or a supplier while an order for it has yet to come. */
export async function assertNotOnOrder(name: string, lines: SQL): Promise<void> {
  const awaited = await db()
    .select({ id: orders.id })
    .from(orderLines)
    .innerJoin(orders, eq(orders.id, orderLines.orderId))
    .where(and(lines, IS_AWAITED))
    .limit(1)
  if (awaited.length > 0) throw refusal('in_use', 'stillOnOrder', { name })
}

const NAMES_IN_MESSAGE = 10

/** Refuses to delete what others use, and says which. `users` holds at most `LIMITS.examples`. */
export function assertUnused(name: string, users: Named[], key: MessageKey = 'usedBy'): void {
  if (users.length === 0) return
  const names = users.slice(0, NAMES_IN_MESSAGE).map((user) => user.name)
  if (users.length > NAMES_IN_MESSAGE) names.push('…')
  throw new AppError('in_use', { key, params: { name, users: names.join(', ') } }, [], {
    usedBy: users.slice(0, LIMITS.examples),
  })
}

/**
 * As `assertUnused`, for the items that match a condition. Items on hidden sites also cause a refusal, but are not
 * named.
 */
export async function assertNoItemUses(
  actor: Actor,
  name: string,
  users: SQL,
  key?: MessageKey,
): Promise<void> {
  const shown = await db()
    .select({ id: items.id, name: items.name })
    .from(items)
    .where(and(users, visibleItems(actor)))
    .orderBy(items.name)
    .limit(LIMITS.examples)
  assertUnused(name, shown, key)
  if (actor.siteIds && (await db().$count(items, and(users, isNull(items.trashId)))) > 0) {
    throw refusal('in_use', 'installedElsewhere', { name })
  }
}
