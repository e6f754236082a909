import { userSchema } from '#shared/schemas/accounts'
import { idParams } from '#shared/schemas/common'
import { readUser } from '#server/features/plant/accounts/read-users'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read a user',
  role: 'admin',
  params: idParams,
  response: userSchema,
  handler: ({ params }) => readUser(params.id),
})
