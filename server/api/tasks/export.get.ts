import { fileFormatQuery } from '#shared/schemas/imports'
import { taskQuery } from '#shared/schemas/tasks'
import { exportTasks } from '#server/features/exchange/exports/export-tasks'
import { defineRoute } from '#server/http/define-route'
import { sendGenerated } from '#server/http/send-file'

export default defineRoute({
  summary: 'Export tasks',
  role: 'viewer',
  query: taskQuery.extend(fileFormatQuery.shape),
  produces: 'text/csv',
  handler: async ({ actor, query, event }) => sendGenerated(event, await exportTasks(actor, query)),
})
