import { idParams } from '#shared/schemas/common'
import { importSchema } from '#shared/schemas/imports'
import { readImport } from '#server/features/exchange/imports/read-imports'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Read an import: its dry run, its progress or its result',
  role: 'manager',
  params: idParams,
  response: importSchema,
  handler: ({ actor, params }) => readImport(actor, params.id),
})
