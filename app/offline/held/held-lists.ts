import { sortBy } from 'es-toolkit'
import type { ItemKind } from '#shared/kinds'
import type { RecordComment } from '#shared/schemas/comments'
import type { StoredDocument } from '#shared/schemas/documents'
import type { ListedItem } from '#shared/schemas/items'
import type { Usage } from '#shared/schemas/machines'
import type { Pack } from '#shared/schemas/offline'
import type { Task } from '#shared/schemas/tasks'
import { dayIn, localTimeZone } from '#shared/time-zones'
import { namesLocalId } from '../queue/queue-state'
import { packHolding, readPack, readPacks, readSummaries } from './held-db'
import { matchesTaskQuery, passesFilter } from './match-tasks'
import { matcherOf } from './match-text'

// The lists of the API, made from what the device holds. Each gives nothing if it cannot honour its query.

const byName = new Intl.Collator(undefined, { numeric: true }).compare

/** A task becomes overdue while the device is away. */
export function asOfToday(task: Task): Task {
  const isLate = task.dueDate !== null && task.dueDate < dayIn(localTimeZone(), new Date())
  return { ...task, overdue: task.status !== 'done' && isLate }
}

export async function listTasks(query: Query): Promise<Task[]> {
  const tasks = (await readPacks('task')).map(({ task }) => asOfToday(task))
  const isOpenFault = ({ type, status }: Task): boolean =>
    type === 'fault' && status !== 'done' && !query.sort
  return sortBy(
    tasks.filter((task) => matchesTaskQuery(task, query)),
    [
      ({ status }) => status === 'done',
      (task) => (isOpenFault(task) ? `${task.stopped ? 0 : 1}${task.criticality ?? 'D'}` : '2'),
      ({ dueDate }) => dueDate ?? '9',
      ({ number }) => -number,
    ],
  )
}

export async function listItems(kind: ItemKind, query: Query): Promise<ListedItem[] | undefined> {
  if (Object.keys(query).some((key) => /^(field\.|locationId|supplierId)/.test(key))) return undefined
  const type = kind === 'machine' ? 'machine' : 'item'
  const matches = matcherOf(String(query.q ?? ''))
  const held = (await readSummaries(type)).flatMap(({ findable: [own] }) => (own?.type === kind ? own : []))
  if (held.length === 0) return undefined
  const found = new Set(held.filter(({ text }) => matches(text)).map(({ id }) => id))
  return (await readPacks(type))
    .map(({ item }) => item)
    .filter(
      (item) =>
        found.has(item.id) &&
        (['siteId', 'categoryId', 'criticality'] as const).every((key) =>
          passesFilter(query[key], item[key]),
        ),
    )
    .filter(({ state }) => passesFilter(query.down, state === 'down'))
    .filter(({ retired }) => query.retired === 'any' || String(retired) === String(query.retired ?? false))
    .sort((a, b) => byName(a.name, b.name))
}

/** The pack that has the documents and the comments of a record. Those of an installation are with its machine. */
async function packOfOwner(id: string): Promise<Pick<Pack<'task'>, 'documents' | 'comments'> | undefined> {
  if (namesLocalId(id)) return { documents: [], comments: [] }
  const machineId = (await packHolding(id))?.id ?? id
  return (await readPack('machine', machineId)) ?? (await readPack('item', id)) ?? readPack('task', id)
}

export async function listDocuments(query: Query): Promise<StoredDocument[] | undefined> {
  if (query.installedIn) return listInstalledDocuments(String(query.installedIn))
  const [, id] = Object.entries(query).find(([key]) => key.endsWith('Id')) ?? []
  return id ? (await packOfOwner(String(id)))?.documents.filter(({ entityId }) => entityId === id) : undefined
}

async function listInstalledDocuments(machineId: string): Promise<StoredDocument[] | undefined> {
  const [machine, tree] = [await readPack('machine', machineId), await readPack('tree', machineId)]
  if (!machine || !tree) return undefined
  const itemIds = new Set(tree.links.flatMap(({ itemId }) => itemId ?? []))
  const items = await Promise.all([...itemIds].map((id) => readPack('item', id)))
  return [machine, ...items]
    .flatMap((pack) => pack?.documents ?? [])
    .filter(({ entityId }) => entityId !== machineId)
    .sort((a, b) => byName(a.entityName, b.entityName))
}

export async function listComments({
  machineId,
  entityId,
  status,
}: Query): Promise<RecordComment[] | undefined> {
  const id = machineId ?? entityId
  return (id ? await packOfOwner(String(id)) : undefined)?.comments.filter(
    (comment) => (!entityId || comment.entityId === entityId) && (!status || comment.status === status),
  )
}

export async function listUsages(itemId: string): Promise<Usage[]> {
  const trees = (await readSummaries('tree')).filter(({ itemIds }) => itemIds.includes(itemId))
  const usages = await Promise.all(trees.map(({ id }) => usagesIn(id, itemId)))
  return usages.flat().sort((a, b) => byName(a.machine.name, b.machine.name))
}

async function usagesIn(machineId: string, itemId: string): Promise<Usage[]> {
  const [machine, tree] = [(await readPack('machine', machineId))?.item, await readPack('tree', machineId)]
  if (!machine || !tree) return []
  function namesDownTo(id: string | null): string[] {
    const node = tree?.outline.find((one) => one.id === id)
    return node ? [...namesDownTo(node.parentLinkId), node.name] : []
  }
  const site = { id: machine.siteId ?? '', name: machine.siteName ?? '' }
  return tree.links
    .filter((link) => link.itemId === itemId)
    .map((link) => ({ ...link, machine, site, path: namesDownTo(link.parentLinkId) }))
}
