import { idParams } from '#shared/schemas/common'
import { finishTaskSchema, taskSchema } from '#shared/schemas/tasks'
import { finishTask } from '#server/features/maintenance/tasks/finish-task'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Finish a task, with the parts used and a replacement',
  role: 'viewer',
  params: idParams,
  body: finishTaskSchema,
  response: taskSchema,
  handler: ({ actor, params, body }) => finishTask(actor, params.id, body),
})
