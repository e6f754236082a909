import { idParams } from '#shared/schemas/common'
import { revertOrUnmerge } from '#server/features/recovery/merges/undo-merge'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Revert an edit, or undo a merge',
  role: 'manager',
  params: idParams,
  handler: ({ actor, params }) => revertOrUnmerge(actor, params.id),
})
