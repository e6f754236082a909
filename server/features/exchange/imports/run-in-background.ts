import { setTimeout as sleep } from 'node:timers/promises'
import { and, eq, type SQL } from 'drizzle-orm'
import type { PgUpdateSetSource } from 'drizzle-orm/pg-core'
import type { MessageKey } from '#shared/messages/problem'
import type { Import } from '#shared/schemas/imports'
import type { Actor } from '#server/features/records/access/actor'
import { lockRow } from '#server/features/records/access/find-records'
import { atMostOnce } from '#server/features/records/history/idempotency'
import { db, inTransaction } from '#server/platform/database/client'
import { imports, NOW } from '#server/platform/database/tables'
import { AppError, refusal } from '#server/platform/errors'
import { logFailure } from '#server/platform/log'
import { describeProblem } from '#server/platform/translate'
import { findImport, readImport, type ImportRecord } from './read-imports'

/** Below the usual time-out of a proxy. Longer work goes on after the answer. */
const PATIENCE_MS = 25_000
const HEARTBEAT_MS = 500

type Status = Import['status']

/** The commit of an import, or its undo. */
export interface ImportJob {
  /** Refuses an import that the job does not apply to. */
  assertApplies: (record: ImportRecord) => void
  statuses: { running: Status; refused: Status; failed: Status }
  failure: MessageKey
  run: (record: ImportRecord, reporting: Reporting) => Promise<void>
}

export interface Reporting {
  setProgress: (fraction: number) => void
  /** Call it last, in the job's transaction. */
  finish: (columns: PgUpdateSetSource<typeof imports>) => Promise<void>
}

/** Starts a job on an import. It gives the import once the job has ended, or still running if that takes long. */
export async function runInBackground(actor: Actor, id: string, job: ImportJob): Promise<Import> {
  let claimed: ImportRecord | undefined
  // A request that is repeated with the same idempotency key starts no second job, and gets the import's current
  // state.
  await inTransaction(() => atMostOnce(async () => void (claimed = await claim(actor, id, job))))
  if (claimed) {
    const work = runWithHeartbeat(actor, claimed, job)
    // If the request has already been answered, the client reads the failure from the import's record.
    work.catch(() => undefined)
    await Promise.race([work, sleep(PATIENCE_MS, undefined, { ref: false })])
  }
  return readImport(actor, id)
}

async function claim(actor: Actor, id: string, job: ImportJob): Promise<ImportRecord> {
  await lockRow(imports, id, 'no key update')
  const record = await findImport(actor, id)
  job.assertApplies(record)
  await db()
    .update(imports)
    .set({ status: job.statuses.running, progress: 0, error: null, heartbeatAt: NOW })
    .where(eq(imports.id, id))
  return record
}

async function runWithHeartbeat(actor: Actor, record: ImportRecord, job: ImportJob): Promise<void> {
  const isRunning: SQL | undefined = and(eq(imports.id, record.id), eq(imports.status, job.statuses.running))
  const update = (columns: PgUpdateSetSource<typeof imports>): Promise<unknown[]> =>
    db().update(imports).set(columns).where(isRunning).returning({ id: imports.id })
  let progress = 0
  // Started outside the job's transaction, so that others see it.
  const heartbeat = setInterval(
    () => void update({ progress, heartbeatAt: NOW }).catch(() => undefined),
    HEARTBEAT_MS,
  )
  try {
    await job.run(record, {
      setProgress: (fraction) => (progress = fraction),
      async finish(columns) {
        if ((await update({ ...columns, progress: 1 })).length === 0)
          throw refusal('conflict', 'importClosed')
        // The job now locks the import's row, and each further heartbeat would hold a connection while it waits.
        clearInterval(heartbeat)
      },
    })
  } catch (error) {
    const isRefusal = error instanceof AppError
    if (!isRefusal) logFailure('An import failed.', error)
    const problem = isRefusal ? (error.inputs[0]?.problem ?? error.problem) : { key: job.failure }
    await update({
      status: job.statuses[isRefusal ? 'refused' : 'failed'],
      error: describeProblem(problem, actor.language),
    })
    throw error
  } finally {
    clearInterval(heartbeat)
  }
}
