import { idParams } from '#shared/schemas/common'
import { trashEntrySchema } from '#shared/schemas/history'
import { restoreFromTrash } from '#server/features/recovery/trash/trash'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Restore a deleted record, whole',
  role: 'manager',
  params: idParams,
  response: trashEntrySchema,
  handler: ({ actor, params }) => restoreFromTrash(actor, params.id),
})
