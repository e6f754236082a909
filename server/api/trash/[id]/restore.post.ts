import { idParams } from '#shared/schemas/common'
import { trashEntrySchema } from '#shared/schemas/history'
import { restoreOrUnmerge } from '#server/features/recovery/merges/undo-merge'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Restore a deleted record, whole',
  role: 'manager',
  params: idParams,
  response: trashEntrySchema,
  handler: ({ actor, params }) => restoreOrUnmerge(actor, params.id),
})
