import { idParams } from '#shared/schemas/common'
import { supplierSchema, updateSupplierSchema } from '#shared/schemas/suppliers'
import { updateSupplier } from '#server/features/catalog/suppliers/suppliers'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Change a supplier',
  role: 'manager',
  params: idParams,
  body: updateSupplierSchema,
  response: supplierSchema,
  handler: ({ actor, params, body }) => updateSupplier(actor, params.id, body),
})
