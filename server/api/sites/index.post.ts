import { createSiteSchema, siteSchema } from '#shared/schemas/sites'
import { createSite } from '#server/features/plant/sites/sites'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Create a site',
  role: 'manager',
  body: createSiteSchema,
  response: siteSchema,
  status: 201,
  handler: ({ actor, body }) => createSite(actor, body),
})
