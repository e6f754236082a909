import { setTimeout as sleep } from 'node:timers/promises'
import { defineNitroPlugin } from 'nitropack/runtime'
import { renditionJob, resumeRenditions } from '#server/features/documents/renditions'
import { sweepFiles } from '#server/features/documents/save-documents'
import { forgetOldReplays } from '#server/features/history/replay'
import { forgetOldImports } from '#server/features/imports/dry-run'
import { purgeExpired } from '#server/features/trash/purge'
import { closeDatabase } from '#server/platform/database/client'
import { enqueue, stopJobs, workOn, type Job } from '#server/platform/jobs'

const RETRY_MS = 5000

const upkeepJob: Job<object> = {
  name: 'upkeep',
  cron: '17 * * * *',
  async run() {
    await purgeExpired()
    await forgetOldImports()
    await forgetOldReplays()
    await sweepFiles()
    await resumeRenditions()
  },
}

export default defineNitroPlugin((nitro) => {
  let closed = false

  async function keepTrying(step: () => Promise<void>): Promise<void> {
    while (!closed) {
      try {
        return await step()
      } catch (error) {
        console.error('The background jobs could not start.', error)
        await sleep(RETRY_MS, undefined, { ref: false })
      }
    }
  }

  void (async () => {
    await keepTrying(() => workOn(renditionJob))
    await keepTrying(() => enqueue(upkeepJob, {}))
    await keepTrying(() => workOn(upkeepJob))
  })()

  nitro.hooks.hook('close', async () => {
    closed = true
    await stopJobs()
    await closeDatabase()
  })
})
