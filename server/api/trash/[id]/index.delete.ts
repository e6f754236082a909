import { idParams } from '#shared/schemas/common'
import { purgeFromTrash } from '#server/features/recovery/trash/purge'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Remove a record from the trash for good',
  role: 'admin',
  params: idParams,
  handler: ({ actor, params }) => purgeFromTrash(actor, params.id),
})
