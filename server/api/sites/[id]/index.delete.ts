import { idParams } from '#shared/schemas/common'
import { deleteSite } from '#server/features/plant/sites/sites'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Move a site to the trash',
  role: 'manager',
  params: idParams,
  handler: ({ actor, params }) => deleteSite(actor, params.id),
})
