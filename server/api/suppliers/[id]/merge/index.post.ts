import { idParams } from '#shared/schemas/common'
import { supplierSchema } from '#shared/schemas/suppliers'
import { mergedSchema, mergeSchema } from '#shared/schemas/twins'
import { mergeSuppliers } from '#server/features/recovery/merges/merge-suppliers'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Merge other suppliers into this one',
  role: 'manager',
  params: idParams,
  body: mergeSchema,
  response: supplierSchema.extend(mergedSchema.shape),
  handler: ({ actor, params, body }) => mergeSuppliers(actor, params.id, body),
})
