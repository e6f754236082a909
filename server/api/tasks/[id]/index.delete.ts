import { idParams } from '#shared/schemas/common'
import { deleteTask } from '#server/features/maintenance/tasks/delete-task'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Move a task to the trash. A viewer can delete only their own',
  role: 'viewer',
  params: idParams,
  handler: ({ actor, params }) => deleteTask(actor, params.id),
})
