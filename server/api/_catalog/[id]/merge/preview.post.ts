import { mergePreviewSchema, mergeSchema } from '#shared/schemas/twins'
import { previewItemMerge } from '#server/features/recovery/merges/merge-items'
import { defineRoute } from '#server/http/define-route'
import { catalogItemParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'Tell what a merge of items would move, and which values conflict',
  role: 'manager',
  params: catalogItemParams,
  body: mergeSchema,
  response: mergePreviewSchema,
  handler: ({ actor, params, body }) => previewItemMerge(actor, params.kind, params.id, body),
})
