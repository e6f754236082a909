import { backupParams } from '#shared/schemas/administration'
import { openBackup } from '#server/features/operations/backup/backup-files'
import { defineRoute } from '#server/http/define-route'
import { sendGenerated } from '#server/http/send-file'

export default defineRoute({
  summary: 'Download a backup',
  role: 'admin',
  params: backupParams,
  produces: 'application/zip',
  handler: async ({ actor, params, event }) => sendGenerated(event, await openBackup(actor, params.name)),
})
