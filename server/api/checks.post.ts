import { startScheduledJob } from '#server/features/operations/backup/scheduled-jobs'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Start a check of files and rules',
  role: 'admin',
  handler: ({ actor }) => startScheduledJob(actor, 'check'),
})
