import { listQuery, pageOf } from '#shared/schemas/common'
import { trashEntrySchema } from '#shared/schemas/history'
import { listTrash } from '#server/features/recovery/trash/trash'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'List what is in the trash',
  role: 'manager',
  query: listQuery,
  response: pageOf(trashEntrySchema),
  handler: ({ actor, query }) => listTrash(actor, query),
})
