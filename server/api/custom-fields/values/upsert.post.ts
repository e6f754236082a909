import { storedValueSchema, upsertValueSchema } from '#shared/schemas/values'
import { upsertValue } from '#server/features/catalog/values/single-values'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Set one value on any item or link',
  role: 'manager',
  body: upsertValueSchema,
  response: storedValueSchema,
  handler: ({ actor, body }) => upsertValue(actor, body),
})
