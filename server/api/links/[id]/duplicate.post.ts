import { idParams } from '#shared/schemas/common'
import { duplicateLinkSchema, linkSchema } from '#shared/schemas/machines'
import { duplicateLink } from '#server/features/catalog/machines/copy-links'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Copy a link and what it holds',
  role: 'manager',
  params: idParams,
  body: duplicateLinkSchema,
  response: linkSchema,
  status: 201,
  handler: ({ actor, params, body }) => duplicateLink(actor, params.id, body),
})
