import { startScheduledJob } from '#server/features/operations/backup/scheduled-jobs'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Start a backup into the backup folder',
  role: 'admin',
  handler: ({ actor }) => startScheduledJob(actor, 'backup'),
})
