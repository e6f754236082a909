import { idParams, pageOf } from '#shared/schemas/common'
import { timelineLineSchema, timelineQuery } from '#shared/schemas/timeline'
import { readTimeline } from '#server/features/maintenance/overview/timeline'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the faults, jobs, stops, replacements and changed settings of a machine, the latest first',
  role: 'viewer',
  params: idParams,
  query: timelineQuery,
  response: pageOf(timelineLineSchema),
  handler: ({ actor, params, query }) => readTimeline(actor, params.id, query),
})
