import type { Administration, ScheduledJob, JobRun, Finding } from '#shared/schemas/administration'
import { assertAllSites, SYSTEM, type Actor } from '#server/features/records/access/actor'
import { HIDDEN_OWNER } from '#server/features/records/access/site-limits'
import { recordEvent } from '#server/features/records/history/record-change'
import { checkIntegrity, findingOf } from '#server/features/operations/integrity/check-integrity'
import { db, inTransaction } from '#server/platform/database/client'
import { jobRuns, NOW } from '#server/platform/database/tables'
import { AppError, rootCause } from '#server/platform/errors'
import { enqueue, type Job } from '#server/platform/jobs'
import { log, logFailure } from '#server/platform/log'
import { settings } from '#server/platform/settings'
import { describeProblem } from '#server/platform/translate'
import { backUpToFolder, listBackups } from './backup-files'

async function recordRun(job: ScheduledJob, run: Pick<JobRun, 'status'> & Partial<JobRun>): Promise<void> {
  const row = { error: null, findings: [], ...run, at: NOW }
  await db()
    .insert(jobRuns)
    .values({ job, ...row })
    .onConflictDoUpdate({ target: jobRuns.job, set: row })
}

/** Runs a scheduled job, and keeps how it went for the admin page. */
export async function runAndRecord(job: ScheduledJob, work: () => Promise<Finding[]>): Promise<Finding[]> {
  await recordRun(job, { status: 'running' })
  try {
    const findings = await work()
    await recordRun(job, { status: 'done', findings })
    return findings
  } catch (error) {
    await recordRun(job, {
      status: 'failed',
      error: error instanceof AppError ? describeProblem(error.problem, 'en') : String(rootCause(error)),
    })
    if (job === 'backup')
      await recordEvent(SYSTEM, { type: 'backup.failed', recordId: null, ownerId: HIDDEN_OWNER })
    throw error
  }
}

function jobOf(
  job: ScheduledJob,
  cron: string | undefined,
  work: (isManual: boolean) => Promise<Finding[]>,
): Job<{ isManual?: boolean }> {
  return {
    name: job,
    cron,
    run: ({ isManual = false }) =>
      runAndRecord(job, () => work(isManual)).then(
        (findings) => log(findings.length > 0 ? 'warn' : 'info', `The ${job} is done.`, { findings }),
        // It is not retried: the admin page shows the failure, and the job runs again on its schedule.
        (error: unknown) => logFailure(`The ${job} failed.`, error),
      ),
  }
}

export function scheduledJobs(): Record<ScheduledJob, Job<{ isManual?: boolean }>> {
  return {
    backup: jobOf('backup', settings().backupSchedule, async (isManual) =>
      findingOf('missingFiles', (await backUpToFolder(isManual ? 'manual' : 'scheduled')).damaged),
    ),
    check: jobOf('check', '30 4 * * 0', checkIntegrity),
  }
}

// A backup and a check cover every site, so an admin who is limited to some has neither.

export function startScheduledJob(actor: Actor, job: ScheduledJob): Promise<void> {
  assertAllSites(actor)
  return inTransaction(async () => {
    await recordRun(job, { status: 'running' })
    await enqueue(scheduledJobs()[job], { isManual: true })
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
    lastRuns: await lastJobRuns(),
  }
}

export async function lastJobRuns(): Promise<Administration['lastRuns']> {
  const runs = await db().select().from(jobRuns)
  return Object.fromEntries(runs.map(({ job, ...run }) => [job, run]))
}
