import { defineNitroPlugin } from 'nitropack/runtime'
import { sweepFiles } from '#server/features/documents/save-documents'
import { closeDatabase } from '#server/platform/database/client'

const HOUR_MS = 60 * 60 * 1000

export default defineNitroPlugin((nitro) => {
  const sweep = (): void =>
    void sweepFiles().catch((error: unknown) => console.error('The file sweep failed.', error))
  sweep()
  const timer = setInterval(sweep, HOUR_MS).unref()

  nitro.hooks.hook('close', async () => {
    clearInterval(timer)
    await closeDatabase()
  })
})
