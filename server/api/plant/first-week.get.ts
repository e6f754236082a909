import { firstWeekSchema } from '#shared/schemas/plant'
import { readFirstWeek } from '#server/features/operations/demo/first-week'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Tell which of the first steps of a new plant are done',
  role: 'viewer',
  response: firstWeekSchema,
  handler: ({ actor }) => readFirstWeek(actor),
})
