import { administrationSchema } from '#shared/schemas/administration'
import { readAdministration } from '#server/features/operations/backup/scheduled-jobs'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the backups, and tell how the last backup and check went',
  role: 'admin',
  response: administrationSchema,
  handler: ({ actor }) => readAdministration(actor),
})
