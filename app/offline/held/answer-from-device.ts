import { itemPath, kindOfCollection } from '#shared/kinds'
import { idOfCode } from '#shared/label-codes'
import { linkPath } from '#shared/paths'
import type { Named, Page } from '#shared/schemas/common'
import type { Item } from '#shared/schemas/items'
import type { Link } from '#shared/schemas/machines'
import type { Pack } from '#shared/schemas/offline'
import type { Task } from '#shared/schemas/tasks'
import { isAbout, withRealIds, writes } from '../queue/queue-state'
import { packHolding, readPack, readPacks, readState, readSummaries } from './held-db'
import * as lists from './held-lists'
import { matcherOf, searchableText } from './match-text'
import { searchHeld } from './search-held'
import { documentsOf } from './summarize'

type Request = { id: string; collection: string; query: Query }
type Resolver<Path> = (request: Request) => Promise<Answer<'GET', Path> | undefined>

const ITEMS = '(?:machines|composants|pieces|products)'

/** A route of the API that the device can answer. The type checker holds its answer to that of the route. */
function route<Path extends string>(
  path: KnownPath<'GET', Path>,
  resolve: NoInfer<Resolver<Path>>,
): { pattern: RegExp; resolve: Resolver<Path> } {
  const pattern = path.replace(/^pieces\b/, ITEMS).replace(':id', '([^/]+)')
  return { pattern: new RegExp(`^${pattern}$`), resolve }
}

function pageOf<T>(rows: T[] | undefined, query: Query): Page<T> | undefined {
  const [page, itemsPerPage] = [Number(query.page ?? 1), Number(query.itemsPerPage ?? 50)]
  const items = rows?.slice((page - 1) * itemsPerPage, page * itemsPerPage)
  return rows && items && { items, totalItems: rows.length, page, itemsPerPage }
}

function named<T extends Named>(rows: T[] | undefined, query: Query): Page<T> | undefined {
  const matches = matcherOf(String(query.q ?? ''))
  return pageOf(
    rows?.filter(({ name }) => matches(searchableText([name]))),
    query,
  )
}

const plant = async (): Promise<Pack<'plant'> | undefined> => (await readPacks('plant'))[0]

async function readItem(id: string): Promise<Item | undefined> {
  const own = (await readPack('machine', id)) ?? (await readPack('item', id))
  if (own) return own.item
  const heir = await packHolding(id)
  return heir?.type === 'item' && heir.formerIds?.includes(id) ? heir.item : undefined
}

async function readLink(id: string): Promise<Link | undefined> {
  const tree = await packHolding(id)
  const link = tree?.type === 'tree' ? tree.links.find((one) => one.id === id) : undefined
  if (!link?.itemId) return link
  const item = await readItem(link.itemId)
  return item && { ...link, [link.kind]: item }
}

async function pathOfLabel(code: string): Promise<{ path: string } | undefined> {
  const id = idOfCode(code)
  const [item, link] = [await readItem(id), await readLink(id)]
  return item ? { path: itemPath(item) } : link && { path: linkPath(link.machineId, link.id) }
}

async function readTask(id: string): Promise<Task | undefined> {
  const held = (await readPack('task', id))?.task
  return held && lists.asOfToday(held)
}

const ROUTES = [
  route('pieces/:id', ({ id }) => readItem(id)),
  route('pieces', async ({ collection, query }) =>
    pageOf(await lists.listItems(kindOfCollection(collection) ?? 'piece', query), query),
  ),
  route('pieces/:id/usages', async ({ id, query }) => pageOf(await lists.listUsages(id), query)),
  route('pieces/:id/equivalents', async ({ id }) => (await readPack('item', id))?.equivalents),
  route('machines/:id/outline', async ({ id }) => (await readPack('tree', id))?.outline),
  route('links/:id', ({ id }) => readLink(id)),
  route('labels/:id', ({ id }) => pathOfLabel(id)),
  route('tasks', async ({ query }) => pageOf(await lists.listTasks(query), query)),
  route('tasks/:id', ({ id }) => readTask(id)),
  route('tasks/:id/past', async ({ id }) => (await readPack('task', id))?.past),
  route('documents', async ({ query }) => pageOf(await lists.listDocuments(query), query)),
  route('documents/:id', async ({ id }) => {
    const pack = await packHolding(id)
    return pack && documentsOf(pack).find((document) => document.id === id)
  }),
  route('comments', async ({ query }) => pageOf(await lists.listComments(query), query)),
  route('stock', async ({ query }) => pageOf((await readPack('item', String(query.itemId)))?.stock, query)),
  route('meters', async ({ query }) =>
    pageOf((await readPack('machine', String(query.machineId)))?.meters, query),
  ),
  route('downtimes', async ({ query }) =>
    query.open ? pageOf((await readPack('machine', String(query.machineId)))?.stops, query) : undefined,
  ),
  route('sites', async ({ query }) => named((await plant())?.sites, query)),
  route('sites/:id', async ({ id }) => (await plant())?.sites.find((site) => site.id === id)),
  route('people', async ({ query }) => named((await plant())?.people, query)),
  route('people/:id', async ({ id }) => (await plant())?.people.find((person) => person.id === id)),
  route('search', async ({ query }) =>
    pageOf(await searchHeld(String(query.q ?? ''), Number(query.perGroup) || undefined), query),
  ),
]

/** A fault that was reported on this device, and that no refresh has brought back yet. */
function reportedHere(path: string): { answer: Task; readAt: number } | undefined {
  const [, id] = /^tasks\/([^/]+)$/.exec(path) ?? []
  const write = id ? writes.value.find((one) => one.preview && isAbout(one, id)) : undefined
  return write?.preview && { answer: withRealIds({ ...write.preview }), readAt: write.queuedAt }
}

/** What the server would answer, as far as the device knows, and when that was true. */
export async function answerFromDevice(
  givenPath: string,
  givenQuery: Query,
): Promise<{ answer: object; readAt: number } | undefined> {
  const [path, query] = [withRealIds(givenPath), withRealIds(givenQuery)]
  const state = await readState()
  // Until the first refresh has finished, the oldest pack tells the age.
  const readAt = state && (state.refreshedAt ?? (await readSummaries('plant'))[0]?.savedAt)
  for (const { pattern, resolve } of readAt ? ROUTES : []) {
    const match = pattern.exec(path)
    const answer =
      match && (await resolve({ id: match[1] ?? '', collection: path.split('/')[0] ?? '', query }))
    if (answer && readAt) return { answer, readAt }
  }
  return reportedHere(path)
}
