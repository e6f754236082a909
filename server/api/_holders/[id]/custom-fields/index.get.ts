import { z } from 'zod'
import { mergedFieldSchema } from '#shared/schemas/fields'
import { readValues } from '#server/features/catalog/values/single-values'
import { defineRoute } from '#server/http/define-route'
import { holderParams } from '#server/http/route-params'

export default defineRoute({
  summary: 'List the fields of an item or link, with their values',
  role: 'viewer',
  params: holderParams,
  response: z.array(mergedFieldSchema),
  handler: ({ actor, params }) => readValues(actor, params),
})
