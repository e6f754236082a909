import { idParams } from '#shared/schemas/common'
import { deleteLink } from '#server/features/catalog/machines/save-links'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Move a link and what it holds to the trash',
  role: 'manager',
  params: idParams,
  handler: ({ actor, params }) => deleteLink(actor, params.id),
})
