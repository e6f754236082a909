import { userSchema } from '#shared/schemas/accounts'
import { listQuery, pageOf } from '#shared/schemas/common'
import { listUsers } from '#server/features/plant/accounts/read-users'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List users',
  role: 'admin',
  query: listQuery,
  response: pageOf(userSchema),
  handler: ({ query }) => listUsers(query),
})
