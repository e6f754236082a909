import { idParams } from '#shared/schemas/common'
import { siteSchema } from '#shared/schemas/sites'
import { readSite } from '#server/features/plant/sites/sites'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read a site',
  role: 'viewer',
  params: idParams,
  response: siteSchema,
  handler: ({ actor, params }) => readSite(actor, params.id),
})
