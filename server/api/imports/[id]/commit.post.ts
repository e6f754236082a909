import { idParams } from '#shared/schemas/common'
import { commitImportSchema, importSchema } from '#shared/schemas/imports'
import { commitImport } from '#server/features/exchange/imports/commit'
import { defineRoute } from '#server/http/define-route'

export default defineRoute({
  summary: 'Write an import, all or nothing. A long one answers 202 and goes on',
  role: 'manager',
  params: idParams,
  body: commitImportSchema,
  response: importSchema,
  handler: async ({ actor, params, body, event }) => {
    const result = await commitImport(actor, params.id, body.skipProblems)
    if (result.status === 'committing') event.node.res.statusCode = 202
    return result
  },
})
