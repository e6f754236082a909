import { pageOf } from '#shared/schemas/common'
import { taskQuery, taskSchema } from '#shared/schemas/tasks'
import { listTasks } from '#server/features/maintenance/tasks/read-tasks'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List tasks, the most pressing first',
  role: 'viewer',
  query: taskQuery,
  response: pageOf(taskSchema),
  handler: ({ actor, query }) => listTasks(actor, query),
})
