import { describeProblem } from '#shared/messages/problem'
import type { Administration, Chore, ChoreRun, Finding } from '#shared/schemas/administration'
import { assertAllSites, type Actor } from '#server/features/records/access/actor'
import { checkIntegrity, findingOf } from '#server/features/operations/integrity/check-integrity'
import { db, inTransaction } from '#server/platform/database/client'
import { choreRuns, NOW } from '#server/platform/database/tables'
import { AppError, rootCause } from '#server/platform/errors'
import { enqueue, type Job } from '#server/platform/jobs'
import { log, logFailure } from '#server/platform/log'
import { settings } from '#server/platform/settings'
import { backUpToFolder, listBackups } from './backup-files'

async function note(chore: Chore, run: Pick<ChoreRun, 'status'> & Partial<ChoreRun>): Promise<void> {
  const row = { error: null, findings: [], ...run, at: NOW }
  await db()
    .insert(choreRuns)
    .values({ chore, ...row })
    .onConflictDoUpdate({ target: choreRuns.chore, set: row })
}

/** Runs a chore, and keeps how it went for the admin page. */
export async function runChore(chore: Chore, work: () => Promise<Finding[]>): Promise<Finding[]> {
  await note(chore, { status: 'running' })
  try {
    const findings = await work()
    await note(chore, { status: 'done', findings })
    return findings
  } catch (error) {
    await note(chore, {
      status: 'failed',
      error: error instanceof AppError ? describeProblem(error.problem, 'en') : String(rootCause(error)),
    })
    throw error
  }
}

function jobOf(
  chore: Chore,
  cron: string | undefined,
  work: (isManual: boolean) => Promise<Finding[]>,
): Job<{ isManual?: boolean }> {
  return {
    name: chore,
    cron,
    run: ({ isManual = false }) =>
      runChore(chore, () => work(isManual)).then(
        (findings) => log(findings.length > 0 ? 'warn' : 'info', `The ${chore} is done.`, { findings }),
        // Not tried again: the admin page shows the failure, and the schedule comes round.
        (error: unknown) => logFailure(`The ${chore} failed.`, error),
      ),
  }
}

export function choreJobs(): Record<Chore, Job<{ isManual?: boolean }>> {
  return {
    backup: jobOf('backup', settings().backupSchedule, async (isManual) =>
      findingOf('missingFiles', (await backUpToFolder(isManual ? 'manual' : 'scheduled')).damaged),
    ),
    check: jobOf('check', '30 4 * * 0', checkIntegrity),
  }
}

// A backup and a check cover every site, so an admin who is limited to some has neither.

export function startChore(actor: Actor, chore: Chore): Promise<void> {
  assertAllSites(actor)
  return inTransaction(async () => {
    await note(chore, { status: 'running' })
    await enqueue(choreJobs()[chore], { isManual: true })
  })
}

export async function readAdministration(actor: Actor): Promise<Administration> {
  assertAllSites(actor)
  const { s3, backupDir, backupSchedule = null, backupsKept } = settings()
  return {
    storage: s3 ? 's3' : 'disk',
    backupDir,
    backupSchedule,
    backupsKept,
    backups: await listBackups(),
    lastRuns: await lastChoreRuns(),
  }
}

export async function lastChoreRuns(): Promise<Administration['lastRuns']> {
  const runs = await db().select().from(choreRuns)
  return Object.fromEntries(runs.map(({ chore, ...run }) => [chore, run]))
}
