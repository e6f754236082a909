import { itemSchema } from '#shared/schemas/items'
import { mergedSchema, mergeSchema } from '#shared/schemas/twins'
import { mergeItems } from '#server/features/recovery/merges/merge-items'
import { defineRoute } from '#server/http/define-route'
import { catalogItemParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'Merge other items into this one',
  role: 'manager',
  params: catalogItemParams,
  body: mergeSchema,
  response: itemSchema.extend(mergedSchema.shape),
  handler: ({ actor, params, body }) => mergeItems(actor, params.kind, params.id, body),
})
