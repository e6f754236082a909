import { createImportSchema, importSchema } from '#shared/schemas/imports'
import { createImport } from '#server/features/exchange/imports/dry-run'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Upload a spreadsheet, and get its dry run',
  role: 'manager',
  body: createImportSchema,
  files: { part: 'file', max: 1 },
  response: importSchema,
  status: 201,
  handler: ({ actor, body, files }) => createImport(actor, body, files[0]),
})
