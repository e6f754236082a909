import { hash } from 'node:crypto'
import { and, gt, inArray, isNull, sql } from 'drizzle-orm'
import { uniq } from 'es-toolkit'
import { BULK_EVENTS } from '#shared/records/kinds'
import type { Changes, ChangesRequest, Checkpoint } from '#shared/schemas/offline'
import { lastReading } from '#server/features/maintenance/scheduling/meter-state'
import type { Actor } from '#server/features/records/access/actor'
import { ownerIsVisible } from '#server/features/records/access/site-limits'
import { changesAfter, currentCursor } from '#server/features/records/events/read-events'
import { anyOf } from '#server/platform/database/bulk'
import { db } from '#server/platform/database/client'
import { changeEntries, equivalents, events, meters } from '#server/platform/database/tables'
import { readHeldScope } from './held-scope'

/** Past this many written rows, comparing every pack is cheaper than listing what changed. */
const MOST_ENTRIES = 5000
/** A reading may have been under way for this long when the checkpoint was taken. */
const READING_SLACK_MS = 60_000

/** Any pack may show a row of these tables, by its name or as a field. */
const SHOWN_EVERYWHERE = [
  ...['fields', 'field_categories', 'field_options', 'categories', 'suppliers'],
  ...['sites', 'locations', 'users', 'plans'],
]

export function hashOf(content: object): string {
  return hash('sha256', JSON.stringify(content), 'base64url').slice(0, 22)
}

/** Tells a device what it should hold, and which records have changed since it last asked. */
export async function readChanges(actor: Actor, request: ChangesRequest): Promise<Changes> {
  const { since } = request
  // The checkpoint comes first, so that what changes while the device fetches its packs is told the next time.
  const [at, cursor] = [new Date().toISOString(), await currentCursor()]
  const scope = await readHeldScope(actor, request)
  const scopeHash = hashOf(scope)
  // A cursor that lies ahead is from before a restore.
  const written = since && since.cursor <= cursor ? await idsWrittenSince(actor, since) : null
  return {
    checkpoint: { cursor, at, scopeHash },
    scope: scopeHash === since?.scopeHash ? null : scope,
    changedIds:
      since && written ? uniq([...written, ...(await machinesReadSince(scope.machineIds, since))]) : null,
  }
}

/** The records that rows were written for, or null if that may be any. */
async function idsWrittenSince(actor: Actor, { cursor }: Checkpoint): Promise<string[] | null> {
  if ((await db().$count(events, and(gt(events.position, cursor), inArray(events.type, BULK_EVENTS)))) > 0)
    return null
  const { tableName, rowId, ownerId, changeId, before, after } = changeEntries
  const entries = await db()
    .select({
      ...{ tableName, rowId, ownerId },
      named: sql<(string | null)[]>`json_build_array(
        ${before} ->> 'owner_id', coalesce(${after}, ${before}) ->> 'task_id',
        case when ${tableName} in ('stock_levels', 'order_lines') then coalesce(${after}, ${before}) ->> 'item_id' end)`,
    })
    .from(changeEntries)
    .where(and(sql`${changeId} in ${changesAfter(cursor)}`, ownerIsVisible(actor, ownerId)))
    .limit(MOST_ENTRIES)
  if (entries.length === MOST_ENTRIES || entries.some((entry) => SHOWN_EVERYWHERE.includes(entry.tableName)))
    return null
  const ids = entries
    .filter((entry) => entry.tableName !== 'stock_movements')
    .flatMap((entry) => [entry.rowId, entry.ownerId, ...entry.named.filter((id) => id !== null)])
  // An item's pack shows the names and the stock of its equivalents.
  const showing = await db()
    .select({ id: equivalents.itemId })
    .from(equivalents)
    .where(anyOf(equivalents.otherId, ids))
  return [...ids, ...showing.map(({ id }) => id)]
}

/** Readings have no history. Like every id, theirs begin with the millisecond in which they were stored. */
async function machinesReadSince(machineIds: string[], { at }: Checkpoint): Promise<string[]> {
  const firstId = Math.max(0, Date.parse(at) - READING_SLACK_MS)
    .toString(16)
    .padStart(12, '0')
    .padEnd(32, '0')
  const rows = await db()
    .select({ id: meters.machineId })
    .from(meters)
    .where(
      and(
        anyOf(meters.machineId, machineIds),
        isNull(meters.trashId),
        sql`(select latest.id from ${lastReading(meters.id)} latest) > ${firstId}::uuid`,
      ),
    )
  return rows.map(({ id }) => id)
}
