import { isDeepStrictEqual } from 'node:util'
import { and, notInArray, sql } from 'drizzle-orm'
import { ENCODINGS } from '#shared/choices'
import type { ImportOptions } from '#shared/schemas/imports'
import { loadSheet, type Sheet, type SheetChoices } from '#server/features/exchange/spreadsheets/sheet'
import type { Actor } from '#server/features/records/access/actor'
import { changesAfter, currentCursor } from '#server/features/records/events/read-events'
import { db } from '#server/platform/database/client'
import { changeEntries } from '#server/platform/database/tables'
import type { ChunkedFile } from '#server/platform/storage/chunks'
import { isWork, planImport, type ImportPlan } from './plan-import'
import type { DatedPlan } from './write/lock-plan'

// The last dry run is kept for a few minutes, so that an answer need not read its file again, nor its commit work
// it out again. The plan is used only if nothing that it reads was changed since.
// Otherwise, as on another server, the commit plans anew.

const KEPT_MS = 3 * 60 * 1000

export interface PlanSource {
  file: ChunkedFile
  sha256: string
  filename: string
  options: ImportOptions
}

/** Tables that change often and that no import plan reads. A change in them leaves a plan valid. */
const UNREAD_TABLES = ['comments', 'documents', 'document_revisions', 'share_links', 'tokens']
const READ_FOR_WORK = ['tasks', 'users']

let recent: (DatedPlan & { request: unknown; reading: string }) | undefined
let expiry: NodeJS.Timeout | undefined

function sheetChoicesOf({ kind, sheet, encoding, separator, answers }: ImportOptions): SheetChoices {
  return {
    kind,
    sheet,
    separator,
    encoding: encoding ?? ENCODINGS.find((known) => known === answers?.encoding),
  }
}

function openSheet({ file, options }: PlanSource): Promise<Sheet> {
  return loadSheet(file, sheetChoicesOf(options))
}

/** Through JSON, as the options are when they come back from the database. */
function requestOf(actor: Actor, { sha256, filename, options }: PlanSource): unknown {
  return JSON.parse(JSON.stringify({ actor, sha256, filename, options }))
}

async function isCurrent({ cursor, plan }: DatedPlan): Promise<boolean> {
  const unread = isWork(plan) ? UNREAD_TABLES : [...UNREAD_TABLES, ...READ_FOR_WORK]
  const { changeId, tableName } = changeEntries
  const later = await db()
    .select({ changeId })
    .from(changeEntries)
    .where(and(sql`${changeId} = any(array${changesAfter(cursor)})`, notInArray(tableName, unread)))
    .limit(1)
  return later.length === 0
}

export async function planAndKeep(actor: Actor, source: PlanSource): Promise<ImportPlan> {
  const reading = JSON.stringify([source.sha256, sheetChoicesOf(source.options)])
  const known = recent?.reading === reading ? recent.plan.sheet : undefined
  recent = undefined
  const sheet = known ?? (await openSheet(source))
  const cursor = await currentCursor()
  const plan = await planImport(actor, sheet, source.filename, source.options)
  recent = { reading, request: requestOf(actor, { ...source, options: plan.options }), cursor, plan }
  clearTimeout(expiry)
  expiry = setTimeout(() => (recent = undefined), KEPT_MS).unref()
  return plan
}

/** Reads the file now. The function that it gives is called in the commit's transaction, each time that it needs a plan. */
export async function preparePlans(actor: Actor, source: PlanSource): Promise<() => Promise<DatedPlan>> {
  const kept = recent && isDeepStrictEqual(recent.request, requestOf(actor, source)) ? [recent] : []
  recent = undefined
  const sheet = kept[0]?.plan.sheet ?? (await openSheet(source))
  return async () => {
    const dryRun = kept.pop()
    if (dryRun && (await isCurrent(dryRun))) return dryRun
    const cursor = await currentCursor()
    return { cursor, plan: await planImport(actor, sheet, source.filename, source.options) }
  }
}
