import { setTimeout as sleep } from 'node:timers/promises'
import { defineNitroPlugin } from 'nitropack/runtime'
import { scheduledJobs } from '#server/features/operations/backup/scheduled-jobs'
import { backlogJob, renditionJob, resumeRenditions } from '#server/features/documents/files/renditions'
import { sweepFiles } from '#server/features/documents/files/sweep-files'
import { forgetOldIdempotencyKeys } from '#server/features/records/history/idempotency'
import { forgetAbandonedBatches } from '#server/features/exchange/batches/edit-batch'
import { forgetOldImports } from '#server/features/exchange/imports/dry-run'
import { forgetPurgedPlans, planJob } from '#server/features/maintenance/scheduling/advance-plans'
import { forgetOldNotices } from '#server/features/outreach/inbox/notify'
import { forgetOldReminders, reminderJob } from '#server/features/outreach/inbox/reminders'
import { forgetExpiredLinks } from '#server/features/outreach/invitations/password-links'
import { forgetOldDeliveries } from '#server/features/outreach/webhooks/deliveries'
import { purgeExpired } from '#server/features/recovery/trash/purge'
import { closeDatabase } from '#server/platform/database/client'
import { enqueue, workOn, type Job } from '#server/platform/jobs'
import { logFailure } from '#server/platform/log'

const RETRY_MS = 5000

const upkeepJob: Job<object> = {
  name: 'upkeep',
  cron: '17 * * * *',
  async run() {
    // A step that keeps failing must not keep the others from running.
    const failures: unknown[] = []
    for (const step of [
      purgeExpired,
      forgetOldImports,
      forgetAbandonedBatches,
      forgetPurgedPlans,
      forgetOldIdempotencyKeys,
      forgetOldNotices,
      forgetOldReminders,
      forgetExpiredLinks,
      forgetOldDeliveries,
      sweepFiles,
      resumeRenditions,
    ])
      await step().catch((error: unknown) => failures.push(error))
    if (failures.length > 0) throw failures[0]
  },
}

export default defineNitroPlugin((nitro) => {
  let closed = false

  async function keepTrying(step: () => Promise<void>): Promise<void> {
    while (!closed) {
      try {
        return await step()
      } catch (error) {
        if (closed) return
        logFailure('The background jobs could not start.', error)
        await sleep(RETRY_MS, undefined, { ref: false })
      }
    }
  }

  void (async () => {
    await keepTrying(() => workOn(renditionJob))
    for (const job of [...Object.values(scheduledJobs()), upkeepJob, backlogJob, planJob, reminderJob])
      await keepTrying(() => workOn(job))
    for (const job of [planJob, upkeepJob]) await keepTrying(() => enqueue(job, {}))
  })()

  nitro.hooks.hook('close', async () => {
    closed = true
    await closeDatabase()
  })
})
