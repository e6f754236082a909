import { and, eq, sql } from 'drizzle-orm'
import type { User } from '#shared/schemas/accounts'
import type { UpdateTask } from '#shared/schemas/tasks'
import type { Actor } from '#server/features/records/access/actor'
import {
  assertMachines,
  assertSites,
  visibleLinks,
  type TaskRow,
} from '#server/features/records/access/find-records'
import { findActiveUser } from '#server/features/plant/accounts/read-users'
import { db } from '#server/platform/database/client'
import { items, links, tasks, users } from '#server/platform/database/tables'
import { subquery } from '#server/platform/database/subquery'
import { invalid } from '#server/platform/errors'

export type TaskPlace = Pick<TaskRow, 'machineId' | 'linkId' | 'siteId'>

/** The site of a row of `tasks`: its machine's, or else its own. */
export const siteOfTask = subquery(
  sql<
    string | null
  >`coalesce(${tasks.siteId}, (select ${items.siteId} from ${items} where ${items.id} = ${tasks.machineId}))`,
)

export async function siteOf({ machineId, siteId }: TaskPlace): Promise<string | null> {
  if (!machineId) return siteId
  const [machine] = await db().select({ siteId: items.siteId }).from(items).where(eq(items.id, machineId))
  return machine?.siteId ?? null
}

/**
 * Works out a task's link, machine and site. A link implies its machine, and choosing another machine clears the
 * link. A task whose machine is cleared stays on that machine's site.
 */
export async function placeOf(
  actor: Actor,
  { machineId, linkId, siteId }: UpdateTask,
  before: TaskRow | undefined,
): Promise<TaskPlace> {
  const [link] = linkId
    ? await db()
        .select()
        .from(links)
        .where(and(eq(links.id, linkId), visibleLinks(actor)))
    : []
  if (linkId && !link) throw invalid('linkId', 'unknownReference')
  if (link && machineId && link.machineId !== machineId) throw invalid('linkId', 'linkInOtherMachine')

  const hostId = link?.machineId ?? (machineId === undefined ? (before?.machineId ?? null) : machineId)
  if (!hostId) {
    if (siteId) await assertSites(actor, 'siteId', [siteId])
    const kept = siteId === undefined && before ? await siteOf(before) : null
    return { machineId: null, linkId: null, siteId: siteId ?? kept }
  }
  if (hostId !== before?.machineId) await assertMachines(actor, 'machineId', [hostId])
  return {
    machineId: hostId,
    linkId: link?.id ?? (linkId === undefined && hostId === before?.machineId ? before.linkId : null),
    siteId: null,
  }
}

export async function placeWithId(id: string): Promise<Pick<UpdateTask, 'machineId' | 'linkId'>> {
  return (await db().$count(links, eq(links.id, id))) > 0 ? { linkId: id } : { machineId: id }
}

/** The catalog item that stands on a link now. */
export async function itemOnLink(linkId: string | null): Promise<string | null> {
  const [link] = linkId
    ? await db().select({ itemId: links.itemId }).from(links).where(eq(links.id, linkId))
    : []
  return link?.itemId ?? null
}

async function hasAccess({ siteIds }: User, place: TaskPlace): Promise<boolean> {
  const siteId = siteIds.length > 0 && (await siteOf(place))
  return !siteId || siteIds.includes(siteId)
}

export async function assertCanWorkAt(userId: string, place: TaskPlace): Promise<void> {
  const user = await findActiveUser(eq(users.id, userId))
  if (!user) throw invalid('assigneeId', 'unknownReference')
  if (!(await hasAccess(user, place))) throw invalid('assigneeId', 'assigneeOnOtherSite', { name: user.name })
}
