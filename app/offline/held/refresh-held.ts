import { chunk, uniq } from 'es-toolkit'
import { DAY_MS } from '#shared/durations'
import { LIMITS } from '#shared/limits'
import type { HeldScope, PackType } from '#shared/schemas/offline'
import { reachServer } from '../connection'
import { accessOf, adoptSession, recall } from '../device-user'
import { isDeviceFull } from '../storage-name'
import { editHeld, keyOf, openState, readSummaries, updateState, type HeldState } from './held-db'
import { refreshFiles } from './held-files'
import { refreshStatus } from './refresh-status'
import { keptPlaces } from './kept-places'
import { summarize, type Summary } from './summarize'

/** The one pack of the plant has no record of its own. */
const PLANT_ID = '00000000-0000-0000-0000-000000000000'

interface Run {
  access: string
  summaries: Map<string, Summary>
  isChanged: (id: string | null) => boolean
}

let running: Promise<void> | undefined
let isAskedAgain = false

/** Notes a machine, a catalog item or a task that the user opened. The next refresh holds it. */
export async function noteOpened(id: string): Promise<void> {
  const access = accessOf(useSession().user.value)
  if (access !== accessOf(recall()?.session.user)) return
  await openState(access)
  await updateState(access, ({ recent }) => ({ recent: uniq([id, ...recent]).slice(0, LIMITS.held.recent) }))
}

/** Brings the device's copy up to date. One that is asked for meanwhile follows. */
export function refreshHeld(): Promise<void> {
  isAskedAgain = true
  return (running ??= (async () => {
    refreshStatus.isRunning = true
    while (isAskedAgain) {
      isAskedAgain = false
      refreshStatus.failure = await refresh().then(() => undefined, failureOf)
    }
    Object.assign(refreshStatus, { isRunning: false, filesLeft: 0 })
    running = undefined
  })())
}

function failureOf(error: unknown): typeof refreshStatus.failure {
  return isDeviceFull(error) ? 'full' : 'other'
}

async function refresh(): Promise<void> {
  const session = await reachServer()
  if (!session) return
  await adoptSession(session)
  if (!session.user || session.user.id !== useSession().user.value?.id) return
  const access = accessOf(session.user)
  const scope = await refreshPacks(await openState(access))
  await refreshFiles(access, scope, () => isAskedAgain)
}

async function refreshPacks(state: HeldState): Promise<HeldScope> {
  const { access, recent } = state
  const [startedAt, build] = [Date.now(), useRuntimeConfig().app.buildId]
  // Some changes leave no history, such as a thumbnail being drawn. So every pack is compared once a day.
  const isRecent = Math.abs(startedAt - (state.comparedAt ?? 0)) < DAY_MS && state.build === build
  const kept = keptPlaces().value.map(({ type, id }) => ({ type, id }))
  const changes = await api.post('offline/changes', {
    kept,
    recent,
    since: isRecent ? state.checkpoint : undefined,
  })
  const scope = changes.scope ?? state.scope
  if (!scope) throw new Error('The server told no scope')

  if (changes.scope || changes.changedIds?.length !== 0) {
    const changed = changes.changedIds && new Set<string | null>(changes.changedIds)
    const summaries = new Map((await readSummaries()).map((one) => [keyOf(one.type, one.id), one]))
    // A refresh that is cut short leaves the packs unlike the stored scope, so the next one must be given it again.
    await updateState(access, ({ checkpoint }) => ({
      checkpoint: checkpoint && { ...checkpoint, scopeHash: '' },
    }))
    await holdScope({ access, summaries, isChanged: (id) => changed?.has(id) ?? true }, scope)
  }
  const comparedAt = changes.changedIds ? state.comparedAt : startedAt
  await updateState(access, () => ({
    scope,
    build,
    comparedAt,
    checkpoint: changes.checkpoint,
    refreshedAt: startedAt,
  }))
  return scope
}

/** Tasks come first, since they are small and matter most. The trees then tell which items are needed. */
async function holdScope(run: Run, scope: HeldScope): Promise<void> {
  const wanted = { plant: [PLANT_ID], task: scope.taskIds, machine: scope.machineIds, tree: scope.machineIds }
  const types = ['plant', 'task', 'machine', 'tree'] as const
  // What has left the scope goes before anything is fetched: access to it may have been withdrawn.
  for (const type of types) await dropOthers(run, type, wanted[type])
  for (const type of types) await fetchPacks(run, type, wanted[type])
  const itemIds = uniq([...scope.itemIds, ...[...run.summaries.values()].flatMap((one) => one.itemIds)])
  await dropOthers(run, 'item', itemIds)
  await fetchPacks(run, 'item', itemIds)
}

function dropOthers(run: Run, type: PackType, ids: string[]): Promise<void> {
  const stays = new Set(ids)
  const others = [...run.summaries.values()].filter((one) => one.type === type && !stays.has(one.id))
  return store(run, type, { changed: [], goneIds: others.map(({ id }) => id) })
}

/** The records that a pack shows something of. A task names its machine and the item on its installation. */
function sourcesOf({ summaries }: Run, { id, machineId, itemIds }: Summary): (string | null)[] {
  const installed = (machineId && summaries.get(keyOf('tree', machineId))?.itemIds) || []
  return [id, machineId, ...itemIds, ...installed]
}

async function fetchPacks(run: Run, type: PackType, ids: string[]): Promise<void> {
  const doubtful = ids.flatMap((id) => {
    const held = run.summaries.get(keyOf(type, id))
    return !held || sourcesOf(run, held).some(run.isChanged) ? { id, hash: held?.hash } : []
  })
  for (const packs of chunk(doubtful, LIMITS.held.packsPerRequest[type]))
    await store(run, type, await api.post('offline/packs', { type, packs }))
}

async function store(
  { access, summaries }: Run,
  type: PackType,
  { changed, goneIds }: Answer<'POST', 'offline/packs'>,
): Promise<void> {
  if (changed.length + goneIds.length === 0) return
  const saved = changed.map(({ pack, hash }) => ({
    key: keyOf(type, pack.id),
    pack,
    summary: summarize(pack, hash),
  }))
  const goneKeys = goneIds.map((id) => keyOf(type, id))
  await editHeld(access, (transaction) => {
    const [packStore, summaryStore] = [transaction.objectStore('packs'), transaction.objectStore('summaries')]
    return Promise.all([
      ...saved.flatMap(({ key, pack, summary }) => [
        packStore.put(pack, key),
        summaryStore.put(summary, key),
      ]),
      ...goneKeys.flatMap((key) => [packStore.delete(key), summaryStore.delete(key)]),
    ])
  })
  for (const { key, summary } of saved) summaries.set(key, summary)
  for (const key of goneKeys) summaries.delete(key)
}
