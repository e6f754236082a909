import { createMovementSchema, stockLevelSchema } from '#shared/schemas/stock'
import { moveStock } from '#server/features/maintenance/stock/move-stock'
import { takeForTask } from '#server/features/maintenance/tasks/take-for-task'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Use stock or, as a manager, receive, count or transfer it',
  role: 'viewer',
  body: createMovementSchema,
  response: stockLevelSchema,
  status: 201,
  handler: ({ actor, body }) =>
    body.taskId ? takeForTask(actor, body.taskId, body) : moveStock(actor, body),
})
