import { createUserSchema, userSchema } from '#shared/schemas/accounts'
import { createUser } from '#server/features/plant/accounts/save-users'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Create a user',
  role: 'admin',
  body: createUserSchema,
  response: userSchema,
  status: 201,
  handler: ({ actor, body }) => createUser(actor, body),
})
