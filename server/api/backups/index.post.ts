import { startChore } from '#server/features/operations/backup/chores'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Start a backup into the backup folder',
  role: 'admin',
  handler: ({ actor }) => startChore(actor, 'backup'),
})
