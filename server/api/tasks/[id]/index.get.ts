import { idParams } from '#shared/schemas/common'
import { taskSchema } from '#shared/schemas/tasks'
import { readTask } from '#server/features/maintenance/tasks/read-tasks'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read a task',
  role: 'viewer',
  params: idParams,
  response: taskSchema,
  handler: ({ actor, params }) => readTask(actor, params.id),
})
