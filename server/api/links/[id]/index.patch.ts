import { idParams } from '#shared/schemas/common'
import { linkSchema, updateLinkSchema } from '#shared/schemas/machines'
import { updateLink } from '#server/features/catalog/machines/save-links'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Change or move a link',
  role: 'manager',
  params: idParams,
  body: updateLinkSchema,
  response: linkSchema,
  handler: ({ actor, params, body }) => updateLink(actor, params.id, body),
})
