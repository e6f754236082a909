import { pageOf } from '#shared/schemas/common'
import { lifeSchema, partReportQuery } from '#shared/schemas/reports'
import { listLives } from '#server/features/insight/reports/part-lives'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List each life of a part, from fitting to replacement',
  role: 'viewer',
  query: partReportQuery,
  response: pageOf(lifeSchema),
  handler: ({ actor, query }) => listLives(actor, query),
})
