import { TimeoutError, withTimeout } from 'es-toolkit'
import type { MessageKey } from '#shared/messages/problem'
import type { Health, Warning } from '#shared/schemas/administration'
import { lastJobRuns } from '#server/features/operations/backup/scheduled-jobs'
import { httpsWarnings } from '#server/features/operations/https/describe-https'
import { changedCollations } from '#server/platform/database/collations'
import { AppError, refusal } from '#server/platform/errors'
import { isQueueDown } from '#server/platform/jobs'
import { pingStorage } from '#server/platform/storage/presence'
import { backupWarnings } from './backup-warnings'

const PATIENCE_MS = 3000

/** Refuses if the database or the storage does not answer in time. Lesser faults are warnings, unless `strict`. */
export async function readHealth(strict: boolean = false): Promise<Health> {
  const [warnings] = await Promise.all([readWarnings(), inTime(pingStorage, 'storageFailed')])
  if (warnings.length === 0) return { status: 'ok' }
  if (!strict) return { status: 'ok', warnings }
  throw new AppError(
    'unavailable',
    { key: 'needsAttention', params: { warnings: warnings.join(', ') } },
    [],
    { warnings },
  )
}

function inTime<T>(ask: () => Promise<T>, silence: MessageKey): Promise<T> {
  return withTimeout(ask, PATIENCE_MS).catch((error: unknown) => {
    throw error instanceof TimeoutError ? refusal('unavailable', silence) : error
  })
}

async function readWarnings(): Promise<Warning[]> {
  const [{ backup, check }, collations] = await inTime(
    () => Promise.all([lastJobRuns(), changedCollations()]),
    'unavailable',
  )
  // The backup folder may be a network share that has stopped answering.
  const ofBackups = await withTimeout(() => backupWarnings(backup), PATIENCE_MS).catch((): Warning[] => [
    'backupImpossible',
  ])
  const checkFailed =
    check?.status === 'failed' || check?.findings.some((finding) => finding.check !== 'changedCollations')
  const warnings: (Warning | false | undefined)[] = [
    isQueueDown() && 'jobQueueDown',
    ...ofBackups,
    checkFailed && 'checkFailed',
    collations.length > 0 && 'changedCollations',
    ...httpsWarnings(),
  ]
  return warnings.filter((warning) => typeof warning === 'string')
}
