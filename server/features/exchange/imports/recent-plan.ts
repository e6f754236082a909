import { isDeepStrictEqual } from 'node:util'
import { sql } from 'drizzle-orm'
import type { ImportOptions } from '#shared/schemas/imports'
import type { Actor } from '#server/features/records/access/actor'
import { db } from '#server/platform/database/client'
import { changes } from '#server/platform/database/tables'
import type { ChunkedFile } from '#server/platform/storage/chunks'
import { openSheet, planImport, type ImportPlan } from './plan/plan-import'

// The last dry run is kept for a few minutes, so that its commit need not work it out again. It is used only
// if nothing at all was changed in the plant since. Otherwise, as on another server, the commit plans anew.

const KEPT_MS = 3 * 60 * 1000

export interface PlanSource {
  file: ChunkedFile
  sha256: string
  filename: string
  options: ImportOptions
}

let recent: { request: unknown; changeCount: number; plan: ImportPlan } | undefined
let expiry: NodeJS.Timeout | undefined

/** Through JSON, as the options are when they come back from the database. */
function requestOf(actor: Actor, { sha256, filename, options }: PlanSource): unknown {
  return JSON.parse(JSON.stringify({ actor, sha256, filename, options }))
}

/** Every write is part of a change, and no change is ever removed. The one under way does not count. */
function countChanges(): Promise<number> {
  return db().$count(
    changes,
    sql`id is distinct from nullif(current_setting('millwright.change_id', true), '')::uuid`,
  )
}

export async function planAndKeep(actor: Actor, source: PlanSource): Promise<ImportPlan> {
  recent = undefined
  const sheet = await openSheet(source.file, source.options)
  const changeCount = await countChanges()
  const plan = await planImport(actor, sheet, source.filename, source.options)
  recent = { request: requestOf(actor, { ...source, options: plan.options }), changeCount, plan }
  clearTimeout(expiry)
  expiry = setTimeout(() => (recent = undefined), KEPT_MS).unref()
  return plan
}

/** Reads the file now. The function that it gives is called under the commit's lock, for the plan to write. */
export async function preparePlan(actor: Actor, source: PlanSource): Promise<() => Promise<ImportPlan>> {
  const kept = isDeepStrictEqual(recent?.request, requestOf(actor, source)) ? recent : undefined
  recent = undefined
  const sheet = kept?.plan.sheet ?? (await openSheet(source.file, source.options))
  return async () =>
    kept && kept.changeCount === (await countChanges())
      ? kept.plan
      : planImport(actor, sheet, source.filename, source.options)
}
