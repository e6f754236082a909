import { idParams } from '#shared/schemas/common'
import { createLinkSchema, linkSchema } from '#shared/schemas/machines'
import { createLink } from '#server/features/catalog/machines/save-links'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Install a catalog item in a machine',
  role: 'manager',
  params: idParams,
  body: createLinkSchema,
  response: linkSchema,
  status: 201,
  handler: ({ actor, params, body }) => createLink(actor, params.id, body),
})
