import { createTokenSchema, newTokenSchema } from '#shared/schemas/accounts'
import { createToken } from '#server/features/plant/accounts/tokens'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Create an API token that acts as you',
  role: 'viewer',
  body: createTokenSchema,
  response: newTokenSchema,
  secret: true,
  status: 201,
  handler: ({ actor, body }) => createToken(actor, body.name),
})
