import { and, desc, eq, isNull, ne, or, sql, type SQL } from 'drizzle-orm'
import { uniq } from 'es-toolkit'
import { LIMITS } from '#shared/limits'
import type { Named } from '#shared/schemas/common'
import type { ChangesRequest, HeldScope, KeptPlace, PlaceSize } from '#shared/schemas/offline'
import { isWithin, visibleLocations } from '#server/features/plant/locations/read-locations'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems, visibleSites, visibleTasks } from '#server/features/records/access/find-records'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { blobs, documents, items, links, locations, sites, tasks } from '#server/platform/database/tables'
import { found } from '#server/platform/errors'

const { held } = LIMITS
const idsOf = (rows: { id: string }[]): string[] => rows.map(({ id }) => id)

function isIn({ type, id }: KeptPlace): SQL | undefined {
  if (type === 'machine') return eq(items.id, id)
  return and(type === 'site' ? eq(items.siteId, id) : isWithin(items.locationId, id), isNull(items.retiredAt))
}

/** One more than the limit, so that the caller can tell that it was passed. */
async function machinesIn(actor: Actor, places: KeptPlace[]): Promise<string[]> {
  if (places.length === 0) return []
  return idsOf(
    await db()
      .select({ id: items.id })
      .from(items)
      .where(and(eq(items.kind, 'machine'), visibleItems(actor), or(...places.map(isIn))))
      .orderBy(items.id)
      .limit(held.machines + 1),
  )
}

function namesOf(actor: Actor, places: KeptPlace[]): Promise<Named[]> {
  const named = (table: typeof items | typeof locations | typeof sites, isVisible: SQL | undefined): SQL =>
    sql`select ${table.id}, ${table.name} from ${table} where ${and(anyOf(table.id, idsOf(places)), isVisible)}`
  return db().execute<Named>(sql`
    ${named(items, visibleItems(actor))} union all ${named(locations, visibleLocations(actor))}
    union all ${named(sites, visibleSites(actor))} order by 2, 1`)
}

function findTasks(
  actor: Actor,
  condition: SQL | undefined,
  order: SQL,
  limit: number,
): Promise<{ id: string; machineId: string | null }[]> {
  return db()
    .select({ id: tasks.id, machineId: tasks.machineId })
    .from(tasks)
    .where(and(visibleTasks(actor), condition))
    .orderBy(order, tasks.id)
    .limit(limit)
}

/** The user's open tasks, what they opened lately and what they keep, with the machines and the open tasks of all that. */
export async function readHeldScope(actor: Actor, { kept, recent }: ChangesRequest): Promise<HeldScope> {
  const isOpen = ne(tasks.status, 'done')
  const isOwn = and(isOpen, sql`${tasks.assigneeId} = ${actor.id}`)
  const [places, keptIds, own, recentTasks, recentItems] = await Promise.all([
    namesOf(actor, kept),
    machinesIn(actor, kept),
    findTasks(actor, isOwn, sql`${tasks.dueDate} nulls first`, held.ownTasks + 1),
    findTasks(actor, anyOf(tasks.id, recent), desc(tasks.number), held.recent),
    db()
      .select({ id: items.id, kind: items.kind })
      .from(items)
      .where(and(anyOf(items.id, recent), visibleItems(actor))),
  ])
  const chosenTasks = [...own.slice(0, held.ownTasks), ...recentTasks]
  const keptMachineIds = keptIds.slice(0, held.machines)
  const machineIds = uniq([
    ...keptMachineIds,
    ...chosenTasks.flatMap(({ machineId }) => machineId ?? []),
    ...idsOf(recentItems.filter(({ kind }) => kind === 'machine')),
  ])
  const isOpenThere = and(isOpen, anyOf(tasks.machineId, machineIds))
  const others = await findTasks(actor, isOpenThere, desc(tasks.number), held.tasks + 1)
  return {
    places: [...places],
    machineIds: machineIds.sort(),
    keptMachineIds,
    taskIds: uniq(idsOf([...chosenTasks, ...others.slice(0, held.tasks)])).sort(),
    itemIds: idsOf(recentItems.filter(({ kind }) => kind !== 'machine')).sort(),
    isCut: keptIds.length > held.machines || own.length > held.ownTasks || others.length > held.tasks,
  }
}

/** How much a device would have to hold for a place: its machines, and their files with those of their parts. */
export async function readPlaceSize(actor: Actor, place: KeptPlace): Promise<PlaceSize> {
  const machineIds = (await machinesIn(actor, [place])).slice(0, held.machines)
  const owners = sql`(select ${items.id} from ${items} where ${anyOf(items.id, machineIds)}
    union select ${links.itemId} from ${links} where ${anyOf(links.machineId, machineIds)} and ${links.trashId} is null)`
  const files = await db()
    .select({
      files: sql<number>`count(*)::int`,
      bytes: sql`coalesce(sum(${blobs.size}), 0)`.mapWith(Number),
    })
    .from(documents)
    .innerJoin(blobs, eq(blobs.sha256, documents.sha256))
    .where(
      and(sql`${documents.ownerId} in ${owners}`, isNull(documents.trashId), isNull(documents.commentId)),
    )
  return { machines: machineIds.length, ...found(files) }
}
