import { idParams } from '#shared/schemas/common'
import { importSchema } from '#shared/schemas/imports'
import { undoImport } from '#server/features/exchange/imports/commit'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Undo an import, except on the records edited since',
  role: 'manager',
  params: idParams,
  response: importSchema,
  handler: ({ actor, params }) => undoImport(actor, params.id),
})
