import { once } from 'es-toolkit'
import { openDB, type DBSchema, type IDBPTransaction } from 'idb'
import type { Checkpoint, HeldScope, Pack, PackType } from '#shared/schemas/offline'
import { accessOf, recall } from '../device-user'
import { storageName } from '../storage-name'
import type { Summary } from './summarize'

// The device's copy of a part of the plant. It can always be fetched again, so it is wiped whenever in doubt.

export interface HeldState {
  /** The user and the access that it was fetched with. */
  access: string
  /** The release that fetched it. Another may expect other properties, so it compares every pack. */
  build?: string
  recent: string[]
  scope?: HeldScope
  checkpoint?: Checkpoint
  /** When the last whole refresh began, and the last that compared every pack. */
  refreshedAt?: number
  comparedAt?: number
}

interface HeldSchema extends DBSchema {
  state: { key: 'state'; value: HeldState }
  packs: { key: string; value: Pack }
  summaries: { key: string; value: Summary; indexes: { type: PackType; holds: string } }
  /** By address: the files that the browser's cache holds. */
  files: { key: string; value: { url: string; sha256: string; size: number } }
}

const STORES = ['state', 'packs', 'summaries', 'files'] as const
type HeldTransaction = IDBPTransaction<HeldSchema, typeof STORES, 'readwrite'>

export const keyOf = (type: PackType, id: string): string => `${type}:${id}`
export const fileCacheName = (): string => storageName('files', useRuntimeConfig().app.baseURL)

export const heldDb = once(() =>
  openDB<HeldSchema>(storageName('held', useRuntimeConfig().app.baseURL), 1, {
    upgrade(db) {
      for (const name of ['state', 'packs', 'files'] as const) db.createObjectStore(name)
      const summaries = db.createObjectStore('summaries')
      summaries.createIndex('type', 'type')
      summaries.createIndex('holds', 'holds', { multiEntry: true })
    },
  }),
)

export async function wipeHeld(): Promise<void> {
  // A browser that cannot open the database holds nothing in it.
  const transaction = (await heldDb().catch(() => undefined))?.transaction(STORES, 'readwrite')
  await Promise.all([...STORES.map((name) => transaction?.objectStore(name).clear()), transaction?.done])
  if (isSecureContext) await caches.delete(fileCacheName())
}

/** Nothing, unless it is that of the user whom the device remembers. */
export async function readState(): Promise<HeldState | undefined> {
  const state = await (await heldDb()).get('state', 'state')
  return state?.access === accessOf(recall()?.session.user) ? state : undefined
}

/** Starts an empty copy for a user, unless the device has theirs. */
export async function openState(access: string): Promise<HeldState> {
  const transaction = (await heldDb()).transaction(STORES, 'readwrite')
  const stored = await transaction.objectStore('state').get('state')
  if (stored?.access === access) return stored
  const state = { access, recent: [] }
  await Promise.all([
    ...STORES.map((name) => transaction.objectStore(name).clear()),
    transaction.objectStore('state').put(state, 'state'),
    transaction.done,
  ])
  if (isSecureContext) await caches.delete(fileCacheName())
  return state
}

/** Changes the copy, unless it has been wiped meanwhile. What was fetched before a sign-out must not land after it. */
export async function editHeld(
  access: string,
  change: (transaction: HeldTransaction, state: HeldState) => Promise<unknown>,
): Promise<void> {
  const transaction = (await heldDb()).transaction(STORES, 'readwrite')
  async function run(): Promise<void> {
    const state = await transaction.objectStore('state').get('state')
    if (state?.access !== access) throw new Error('The held data was wiped')
    await change(transaction, state)
  }
  await Promise.all([transaction.done, run()])
}

export function updateState(
  access: string,
  changesOf: (state: HeldState) => Partial<HeldState>,
): Promise<void> {
  return editHeld(access, (transaction, state) =>
    transaction.objectStore('state').put({ ...state, ...changesOf(state) }, 'state'),
  )
}

export async function readPack<Type extends PackType>(
  type: Type,
  id: string,
): Promise<Pack<Type> | undefined> {
  // The key begins with the type of its pack.
  return (await (await heldDb()).get('packs', keyOf(type, id))) as Pack<Type> | undefined
}

export async function readPacks<Type extends PackType>(type: Type): Promise<Pack<Type>[]> {
  return (await (await heldDb()).getAll('packs', IDBKeyRange.bound(`${type}:`, `${type};`))) as Pack<Type>[]
}

export async function readSummaries(type?: PackType): Promise<Summary[]> {
  return (await heldDb()).getAllFromIndex('summaries', 'type', type)
}

/** The pack that holds an installation, a document or a merged item. */
export async function packHolding(id: string): Promise<Pack | undefined> {
  const key = await (await heldDb()).getKeyFromIndex('summaries', 'holds', id)
  return key === undefined ? undefined : (await heldDb()).get('packs', key)
}
