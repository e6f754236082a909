import { listQuery, pageOf } from '#shared/schemas/common'
import { supplierSchema } from '#shared/schemas/suppliers'
import { listSuppliers } from '#server/features/catalog/suppliers/suppliers'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List suppliers',
  role: 'viewer',
  query: listQuery,
  response: pageOf(supplierSchema),
  handler: ({ query }) => listSuppliers(query),
})
