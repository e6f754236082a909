import { idParams } from '#shared/schemas/common'
import { linkSchema } from '#shared/schemas/machines'
import { readLink } from '#server/features/catalog/machines/read-structure'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read a link with its item and fields',
  role: 'viewer',
  params: idParams,
  response: linkSchema,
  handler: ({ actor, params }) => readLink(actor, params.id),
})
