import { z } from 'zod'
import { linkedRecordSchema } from '#shared/schemas/fields'
import { similarQuery } from '#shared/schemas/twins'
import { findSimilar } from '#server/features/catalog/duplicates/find-similar'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List the records that a new one may be a duplicate of',
  role: 'manager',
  query: similarQuery,
  response: z.array(linkedRecordSchema),
  handler: ({ query }) => findSimilar(query),
})
