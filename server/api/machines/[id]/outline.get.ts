import { z } from 'zod'
import { idParams } from '#shared/schemas/common'
import { outlineNodeSchema } from '#shared/schemas/machines'
import { readOutline } from '#server/features/catalog/machines/read-structure'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read the tree of a machine, without fields',
  role: 'viewer',
  params: idParams,
  response: z.array(outlineNodeSchema),
  handler: ({ actor, params }) => readOutline(actor, params.id),
})
