import { idParams } from '#shared/schemas/common'
import { supplierSchema } from '#shared/schemas/suppliers'
import { readSupplier } from '#server/features/catalog/suppliers/suppliers'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read a supplier',
  role: 'viewer',
  params: idParams,
  response: supplierSchema,
  handler: ({ params }) => readSupplier(params.id),
})
