import { healthQuery, healthSchema } from '#shared/schemas/administration'
import { readHealth } from '#server/features/operations/health/health'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Tell whether the server, its database and its storage answer, and what needs an administrator',
  role: 'anyone',
  query: healthQuery,
  response: healthSchema,
  handler: ({ query }) => readHealth(query.strict),
})
