import { idParams } from '#shared/schemas/common'
import { revertEdit } from '#server/features/recovery/revert/revert-edit'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Revert an edit',
  role: 'manager',
  params: idParams,
  handler: ({ actor, params }) => revertEdit(actor, params.id),
})
