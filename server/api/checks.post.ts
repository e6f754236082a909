import { startChore } from '#server/features/operations/backup/chores'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Start a check of files and rules',
  role: 'admin',
  handler: ({ actor }) => startChore(actor, 'check'),
})
