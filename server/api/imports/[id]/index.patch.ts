import { idParams } from '#shared/schemas/common'
import { importSchema, updateImportSchema } from '#shared/schemas/imports'
import { updateImport } from '#server/features/exchange/imports/dry-run'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Change the mapping or the options of an import, or answer its questions',
  role: 'manager',
  params: idParams,
  body: updateImportSchema,
  response: importSchema,
  handler: ({ actor, params, body }) => updateImport(actor, params.id, body),
})
