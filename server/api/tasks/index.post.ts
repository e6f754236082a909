import { createTaskSchema, taskSchema } from '#shared/schemas/tasks'
import { createTask } from '#server/features/maintenance/tasks/save-tasks'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Create a task',
  role: 'viewer',
  body: createTaskSchema,
  response: taskSchema,
  status: 201,
  handler: ({ actor, body }) => createTask(actor, body),
})
