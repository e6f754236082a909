import { idParams } from '#shared/schemas/common'
import { dropTaskSchema, taskSchema } from '#shared/schemas/tasks'
import { dropTask } from '#server/features/maintenance/tasks/finish-task'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Close a task as skipped. Its series goes on',
  role: 'viewer',
  params: idParams,
  body: dropTaskSchema,
  response: taskSchema,
  handler: ({ actor, params, body }) => dropTask(actor, params.id, 'skipped', body),
})
