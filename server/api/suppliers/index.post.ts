import { createSupplierSchema, supplierSchema } from '#shared/schemas/suppliers'
import { createSupplier } from '#server/features/catalog/suppliers/suppliers'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Create a supplier',
  role: 'manager',
  body: createSupplierSchema,
  response: supplierSchema,
  status: 201,
  handler: ({ actor, body }) => createSupplier(actor, body),
})
