import { idParams } from '#shared/schemas/common'
import { linkSchema, replaceItemSchema } from '#shared/schemas/machines'
import { replaceItem } from '#server/features/catalog/machines/replace-item'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Fill an empty place, or replace the item of a link',
  role: 'manager',
  params: idParams,
  body: replaceItemSchema,
  response: linkSchema,
  handler: ({ actor, params, body }) => replaceItem(actor, params.id, body),
})
