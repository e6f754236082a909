import { setTimeout as sleep } from 'node:timers/promises'
import { and, eq, inArray, sql } from 'drizzle-orm'
import { describeProblem } from '#shared/messages/problem'
import type { Import } from '#shared/schemas/imports'
import type { Actor } from '#server/features/records/access/actor'
import { recordReshaping } from '#server/features/records/history/record-change'
import { revertRows } from '#server/features/recovery/revert/revert-rows'
import { db } from '#server/platform/database/client'
import { imports, NOW } from '#server/platform/database/tables'
import { AppError, refusal } from '#server/platform/errors'
import { logFailure } from '#server/platform/log'
import { assertOpen } from './dry-run'
import { assertCommittable } from './plan/plan-import'
import { findImport, readImport, type ImportRecord } from './read-imports'
import { preparePlan } from './recent-plan'
import { reportOf } from './report'
import { rememberMapping } from './understand/remembered-mappings'
import { writePlan } from './write/write-plan'

/** Below the usual time-out of a proxy. Longer work goes on in the background. */
const PATIENCE_MS = 25_000
const BEAT_MS = 500

/** Gives the import once it is committed, or still `committing` if that takes long. */
export async function commitImport(actor: Actor, id: string, skipProblems: boolean): Promise<Import> {
  const record = await findImport(actor, id)
  assertOpen(record)
  const claimed = await db()
    .update(imports)
    .set({ status: 'committing', progress: 0, error: null, beatAt: NOW })
    .where(and(eq(imports.id, id), inArray(imports.status, [record.status])))
    .returning({ id: imports.id })
  if (claimed.length === 0) throw refusal('conflict', 'importRunning')

  const work = commit(actor, record, skipProblems)
  // If nobody waits any longer, the failure is read from the import.
  work.catch(() => undefined)
  await Promise.race([work, sleep(PATIENCE_MS, undefined, { ref: false })])
  return readImport(actor, id)
}

async function commit(actor: Actor, record: ImportRecord, skipProblems: boolean): Promise<void> {
  const isCommitting = and(eq(imports.id, record.id), eq(imports.status, 'committing'))
  let progress = 0
  // Started outside the transaction, so that others see it.
  const heart = setInterval(
    () =>
      void db()
        .update(imports)
        .set({ progress, beatAt: NOW })
        .where(isCommitting)
        .catch(() => undefined),
    BEAT_MS,
  )
  try {
    const currentPlan = await preparePlan(actor, record)
    progress = 0.1
    await recordReshaping(actor, 'import.commit', async () => {
      const plan = await currentPlan()
      assertCommittable(plan, skipProblems)
      progress = 0.2
      await writePlan(actor, plan, (fraction) => (progress = 0.2 + 0.8 * fraction))
      await rememberMapping(plan.columns, plan.kind, plan.options)
      const done = await db()
        .update(imports)
        .set({
          status: 'committed',
          progress: 1,
          report: reportOf(plan, actor.language),
          changeId: sql`current_change()`,
        })
        .where(isCommitting)
        .returning({ id: imports.id })
      if (done.length === 0) throw refusal('conflict', 'importClosed')
    })
  } catch (error) {
    const isRefusal = error instanceof AppError
    if (!isRefusal) logFailure('An import failed.', error)
    const problem = isRefusal
      ? (error.inputs[0]?.problem ?? error.problem)
      : ({ key: 'importInterrupted' } as const)
    await db()
      .update(imports)
      .set({ status: isRefusal ? 'ready' : 'failed', error: describeProblem(problem, actor.language) })
      .where(isCommitting)
    throw error
  } finally {
    clearInterval(heart)
  }
}

export function undoImport(actor: Actor, id: string): Promise<Import> {
  return recordReshaping(actor, 'import.undo', async () => {
    const { status, changeId } = await findImport(actor, id)
    if (status !== 'committed' || !changeId) throw refusal('conflict', 'importNotCommitted')
    await db()
      .update(imports)
      .set({ status: 'undone', error: null, ...(await revertRows(actor, changeId)) })
      .where(eq(imports.id, id))
    return readImport(actor, id)
  })
}
