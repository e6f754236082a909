import { updateUserSchema, userSchema } from '#shared/schemas/accounts'
import { idParams } from '#shared/schemas/common'
import { updateUser } from '#server/features/plant/accounts/save-users'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Change a user',
  role: 'admin',
  params: idParams,
  body: updateUserSchema,
  response: userSchema,
  handler: ({ actor, params, body }) => updateUser(actor, params.id, body),
})
