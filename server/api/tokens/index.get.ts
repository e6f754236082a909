import { tokenQuery, tokenSchema } from '#shared/schemas/accounts'
import { pageOf } from '#shared/schemas/common'
import { listTokens } from '#server/features/plant/accounts/tokens'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: "List your API tokens or, as an administrator, another user's",
  role: 'viewer',
  query: tokenQuery,
  response: pageOf(tokenSchema),
  handler: ({ actor, query }) => listTokens(actor, query),
})
