import { idParams } from '#shared/schemas/common'
import { mergePreviewSchema, mergeSchema } from '#shared/schemas/twins'
import { previewSupplierMerge } from '#server/features/recovery/merges/merge-suppliers'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Tell what a merge of suppliers would move, and which values conflict',
  role: 'manager',
  params: idParams,
  body: mergeSchema,
  response: mergePreviewSchema,
  handler: ({ actor, params, body }) => previewSupplierMerge(actor, params.id, body),
})
