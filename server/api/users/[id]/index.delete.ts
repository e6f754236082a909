import { idParams } from '#shared/schemas/common'
import { deactivateUser } from '#server/features/plant/accounts/save-users'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Deactivate a user',
  role: 'admin',
  params: idParams,
  handler: ({ actor, params }) => deactivateUser(actor, params.id),
})
