import { randomUUID } from 'node:crypto'
import { mkdir, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { min } from 'drizzle-orm'
import type { JobRun, Warning } from '#shared/schemas/administration'
import { listBackups } from '#server/features/operations/backup/backup-files'
import { db } from '#server/platform/database/client'
import { users } from '#server/platform/database/tables'
import { lastDue } from '#server/platform/schedule'
import { settings } from '#server/platform/settings'

const HOUR_MS = 60 * 60 * 1000
/** The queue gives a job this long. */
const LONGEST_BACKUP_MS = 6 * HOUR_MS
const WRITE_TRIAL_MS = 60_000

let lastWritten = 0

export async function backupWarnings(run: JobRun | undefined): Promise<Warning[]> {
  const found: [Warning, boolean][] = [
    ['backupImpossible', !(await canWriteBackups())],
    ['backupFailed', run?.status === 'failed'],
    ['backupIncomplete', run?.status === 'done' && run.findings.length > 0],
    ['backupOverdue', await isOverdue(run)],
  ]
  return found.flatMap(([warning, applies]) => (applies ? warning : []))
}

/**
 * Tests by writing a file, since a permission check always passes for root and misses a full disk. A success is
 * cached for a minute.
 */
async function canWriteBackups(): Promise<boolean> {
  if (Date.now() - lastWritten < WRITE_TRIAL_MS) return true
  const { backupDir } = settings()
  const path = join(backupDir, `.trial-${randomUUID()}`)
  try {
    await mkdir(backupDir, { recursive: true, mode: 0o700 })
    await writeFile(path, 'Millwright')
    lastWritten = Date.now()
    return true
  } catch {
    return false
  } finally {
    await rm(path, { force: true }).catch(() => undefined)
  }
}

/**
 * Whether a scheduled backup is over an hour late. A plant that was created after the last scheduled time is not
 * late.
 */
async function isOverdue(run: JobRun | undefined): Promise<boolean> {
  const { backupSchedule } = settings()
  if (!backupSchedule) return false
  if (run?.status === 'running' && Date.now() - Date.parse(run.at) < LONGEST_BACKUP_MS) return false

  const [plant] = await db()
    .select({ since: min(users.createdAt) })
    .from(users)
  if (!plant?.since) return false
  const [newest] = await listBackups().catch(() => [])
  const moments = [plant.since, newest?.createdAt, run?.status === 'done' ? run.at : undefined]
  const due = lastDue(backupSchedule, new Date(Date.now() - HOUR_MS))
  return moments.every((moment) => !moment || new Date(moment) < due)
}
