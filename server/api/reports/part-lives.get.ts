import { pageOf } from '#shared/schemas/common'
import { partLifeSchema, partReportQuery } from '#shared/schemas/reports'
import { listPartLives } from '#server/features/insight/reports/part-lives'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List how long each part lasts',
  role: 'viewer',
  query: partReportQuery,
  response: pageOf(partLifeSchema),
  handler: ({ actor, query }) => listPartLives(actor, query),
})
