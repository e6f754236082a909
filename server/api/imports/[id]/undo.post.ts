import { idParams } from '#shared/schemas/common'
import { importSchema } from '#shared/schemas/imports'
import { undoImport } from '#server/features/exchange/imports/undo'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Undo an import, except on the records edited since. A long undo answers 202 and goes on',
  role: 'manager',
  params: idParams,
  response: importSchema,
  handler: async ({ actor, params, event }) => {
    const result = await undoImport(actor, params.id)
    if (result.status === 'undoing') event.node.res.statusCode = 202
    return result
  },
})
