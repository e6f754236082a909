import { idParams } from '#shared/schemas/common'
import { taskSchema } from '#shared/schemas/tasks'
import { taskFromComment } from '#server/features/maintenance/tasks/task-from-comment'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Make a task of an open comment',
  role: 'viewer',
  params: idParams,
  response: taskSchema,
  status: 201,
  handler: ({ actor, params }) => taskFromComment(actor, params.id),
})
