import { tokenSchema } from '#shared/schemas/accounts'
import { listQuery, pageOf } from '#shared/schemas/common'
import { listTokens } from '#server/features/accounts/tokens'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List your API tokens',
  role: 'viewer',
  query: listQuery,
  response: pageOf(tokenSchema),
  handler: ({ actor, query }) => listTokens(actor, query),
})
