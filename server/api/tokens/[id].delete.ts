import { idParams } from '#shared/schemas/common'
import { revokeToken } from '#server/features/plant/accounts/tokens'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: "Revoke one of your API tokens or, as an administrator, anyone's",
  role: 'viewer',
  params: idParams,
  handler: ({ actor, params }) => revokeToken(actor, params.id),
})
