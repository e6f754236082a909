import { idParams } from '#shared/schemas/common'
import { taskSchema, updateTaskSchema } from '#shared/schemas/tasks'
import { updateTask } from '#server/features/maintenance/tasks/save-tasks'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Change a task. Marking a recurring one done creates the next',
  role: 'viewer',
  params: idParams,
  body: updateTaskSchema,
  response: taskSchema,
  handler: ({ actor, params, body }) => updateTask(actor, params.id, body),
})
