import { idParams } from '#shared/schemas/common'
import { revokeShare } from '#server/features/documents/files/share-links'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Revoke a share link',
  role: 'manager',
  params: idParams,
  handler: ({ actor, params }) => revokeShare(actor, params.id),
})
