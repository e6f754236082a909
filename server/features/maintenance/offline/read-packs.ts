import { and, desc, eq, isNull, ne, sql, type SQL } from 'drizzle-orm'
import { omit } from 'es-toolkit'
import { LIMITS } from '#shared/limits'
import type { Pack, Packs, PacksRequest, PackType } from '#shared/schemas/offline'
import { readItems } from '#server/features/catalog/items/read-items'
import { loadLinks, presentLinks, readOutline } from '#server/features/catalog/machines/read-structure'
import { readComments } from '#server/features/documents/comments/read-comments'
import { readDocuments } from '#server/features/documents/files/read-documents'
import { metersOf } from '#server/features/maintenance/meters/meters'
import { equivalentsOf } from '#server/features/maintenance/stock/equivalents'
import { stockOf } from '#server/features/maintenance/stock/read-stock'
import { ongoingStopsOf } from '#server/features/maintenance/stops/downtimes'
import { selectTasks } from '#server/features/maintenance/tasks/read-tasks'
import { readTaskPast } from '#server/features/maintenance/tasks/task-past'
import { listPeople } from '#server/features/plant/accounts/read-users'
import { readToday } from '#server/features/plant/sites/site-days'
import { listSites } from '#server/features/plant/sites/sites'
import type { Actor } from '#server/features/records/access/actor'
import { visibleItems, visibleTasks } from '#server/features/records/access/find-records'
import { formerIdsOf } from '#server/features/records/access/former-ids'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { comments, documents, items, tasks } from '#server/platform/database/tables'
import { hashOf } from './read-changes'

type Attachments = Pick<Pack<'task'>, 'documents' | 'comments'>
type Reader<Type extends PackType> = (actor: Actor, ids: string[]) => Promise<Pack<Type>[]>

const ONE_PAGE = { q: '', page: 1, itemsPerPage: LIMITS.itemsPerPage }
const idsOf = (rows: { id: string }[]): string[] => rows.map(({ id }) => id)

/** Each reads those of the records that the actor may see. */
const READERS: { [Type in PackType]: Reader<Type> } = {
  async plant(actor, ids) {
    const [sites, people] = await Promise.all([listSites(actor, ONE_PAGE), listPeople(ONE_PAGE)])
    return ids.map((id) => ({ type: 'plant', id, sites: sites.items, people: people.items }))
  },

  async machine(actor, ids) {
    const machines = await readItems(actor, and(anyOf(items.id, ids), eq(items.kind, 'machine')))
    const [attachedTo, meters, stops] = await Promise.all([
      readAttachments(actor, idsOf(machines)),
      metersOf(idsOf(machines)),
      ongoingStopsOf(idsOf(machines)),
    ])
    return machines.map((item) => ({
      ...{ type: 'machine', id: item.id, item, ...attachedTo(item.id) },
      meters: meters.filter(({ machineId }) => machineId === item.id),
      stops: stops.filter(({ machineId }) => machineId === item.id),
    }))
  },

  async tree(actor, ids) {
    const machines = await db()
      .select({ id: items.id })
      .from(items)
      .where(and(anyOf(items.id, ids), eq(items.kind, 'machine'), visibleItems(actor)))
    return oneByOne(machines, async ({ id }) => {
      const [outline, links] = await Promise.all([readOutline(actor, id), loadLinks(id).then(presentLinks)])
      const bare = links.map((link) => omit(link, ['composant', 'piece', 'product']))
      return { type: 'tree', id, outline, links: bare.sort((a, b) => (a.id < b.id ? -1 : 1)) }
    })
  },

  async item(actor, ids) {
    const found = await readItems(actor, and(anyOf(items.id, ids), ne(items.kind, 'machine')))
    const [attachedTo, stock, equivalentsTo, formerIds] = await Promise.all([
      readAttachments(actor, idsOf(found)),
      stockOf(actor, idsOf(found)),
      equivalentsOf(actor, idsOf(found)),
      formerIdsOf(idsOf(found)),
    ])
    return found.map((item) => ({
      ...{ type: 'item', id: item.id, item, ...attachedTo(item.id) },
      stock: stock.filter(({ itemId }) => itemId === item.id),
      equivalents: equivalentsTo(item.id).length > 0 ? equivalentsTo(item.id) : undefined,
      formerIds: formerIds.get(item.id),
    }))
  },

  async task(actor, ids) {
    const found = await selectTasks(await readToday(), and(anyOf(tasks.id, ids), visibleTasks(actor)))
    const attachedTo = await readAttachments(actor, idsOf(found))
    return oneByOne(found, async (task) => ({
      ...{ type: 'task', id: task.id, task, ...attachedTo(task.id) },
      past: await readTaskPast(actor, task.id),
    }))
  },
}

/** The packs that differ from the copies which a device has. */
export async function readPacks(actor: Actor, { type, packs: asked }: PacksRequest): Promise<Packs> {
  const packs: Pack[] = await READERS[type](actor, idsOf(asked))
  const known = new Map(asked.map(({ id, hash }) => [id, hash]))
  return {
    changed: packs
      .map((pack) => ({ hash: hashOf(pack), pack }))
      .filter(({ hash, pack }) => hash !== known.get(pack.id)),
    goneIds: idsOf(asked).filter((id) => !packs.some((pack) => pack.id === id)),
  }
}

/** A refresh runs in the background, so it leaves the connections to those who wait for a screen. */
async function oneByOne<From, To>(rows: From[], read: (row: From) => Promise<To>): Promise<To[]> {
  const results: To[] = []
  for (const row of rows) results.push(await read(row))
  return results
}

/** The first documents and the latest comments of visible records. A machine's include those of its installations. */
async function readAttachments(actor: Actor, ownerIds: string[]): Promise<(ownerId: string) => Attachments> {
  const { documentsEach, commentsEach } = LIMITS.held
  const [documentRows, commentRows] = await Promise.all([
    firstOfEach(documents, ownerIds, isNull(documents.commentId), sql`${documents.position}`, documentsEach),
    firstOfEach(comments, ownerIds, undefined, desc(comments.createdAt), commentsEach),
  ])
  const [files, notes] = await Promise.all([
    readDocuments(actor, idsOf(documentRows)),
    readComments(actor, anyOf(comments.id, idsOf(commentRows))),
  ])
  const [documentsOf, commentsOf] = [byOwner(documentRows, files), byOwner(commentRows, notes)]
  return (ownerId) => ({ documents: documentsOf(ownerId), comments: commentsOf(ownerId) })
}

type Owned = { id: string; ownerId: string }

function firstOfEach(
  table: typeof documents | typeof comments,
  ownerIds: string[],
  condition: SQL | undefined,
  order: SQL,
  limit: number,
): Promise<Owned[]> {
  return db().execute<Owned>(sql`
    select picked.id, owner.id as "ownerId" from json_array_elements_text(${JSON.stringify(ownerIds)}::json) owner (id), lateral (
      select ${table.id} from ${table}
      where ${and(sql`${table.ownerId} = owner.id::uuid`, isNull(table.trashId), condition)}
      order by ${order}, ${table.id} limit ${limit}) picked`)
}

function byOwner<T extends { id: string }>(rows: Owned[], records: T[]): (ownerId: string) => T[] {
  const byId = new Map(records.map((record) => [record.id, record]))
  const groups = Map.groupBy(rows, ({ ownerId }) => ownerId)
  return (ownerId) => groups.get(ownerId)?.flatMap(({ id }) => byId.get(id) ?? []) ?? []
}
