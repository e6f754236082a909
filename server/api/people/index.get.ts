import { listQuery, named, pageOf } from '#shared/schemas/common'
import { listPeople } from '#server/features/plant/accounts/read-users'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the names of the active users',
  role: 'viewer',
  query: listQuery,
  response: pageOf(named),
  handler: ({ query }) => listPeople(query),
})
