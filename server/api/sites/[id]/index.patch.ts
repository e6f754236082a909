import { idParams } from '#shared/schemas/common'
import { siteSchema, updateSiteSchema } from '#shared/schemas/sites'
import { updateSite } from '#server/features/plant/sites/sites'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Change a site',
  role: 'manager',
  params: idParams,
  body: updateSiteSchema,
  response: siteSchema,
  handler: ({ actor, params, body }) => updateSite(actor, params.id, body),
})
