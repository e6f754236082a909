import { idParams } from '#shared/schemas/common'
import { deleteSupplier } from '#server/features/catalog/suppliers/suppliers'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Move a supplier to the trash',
  role: 'manager',
  params: idParams,
  handler: ({ actor, params }) => deleteSupplier(actor, params.id),
})
