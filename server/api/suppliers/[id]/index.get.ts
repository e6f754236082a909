import { idParams } from '#shared/schemas/common'
import { supplierSchema } from '#shared/schemas/suppliers'
import { readSupplier } from '#server/features/catalog/suppliers/suppliers'
import { currentId } from '#server/features/records/access/former-ids'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read a supplier, or the one that it was merged into',
  role: 'viewer',
  params: idParams,
  response: supplierSchema,
  handler: ({ params }) => readSupplier(currentId(params.id)),
})
